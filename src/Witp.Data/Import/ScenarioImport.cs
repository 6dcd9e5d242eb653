using Witp.Data.Editing;
using Witp.Data.Files;
using Witp.Data.Tables;
using Witp.Solver;
using static System.FormattableString;

namespace Witp.Data.Import;

/// <summary>What importing would give. Nothing is stored by making one.</summary>
/// <param name="Layouts">How each sheet was read.</param>
/// <param name="Problems">Why the files cannot be imported; the first thousand.</param>
/// <param name="Notes">What was guessed, rounded, created or left out.</param>
public record ImportResult(IReadOnlyList<SheetLayout> Layouts, IReadOnlyList<ImportProblem> Problems, IReadOnlyList<string> Notes)
{
    /// <summary>The mapping with every guess about tables and columns written out.</summary>
    public ImportMapping Complete(ImportMapping mapping) => mapping with { Sheets = [.. Layouts.Select(layout => layout.ToMapping())] };
}

/// <inheritdoc/>
public sealed record ScenarioImportResult(IReadOnlyList<SheetLayout> Layouts, IReadOnlyList<ImportProblem> Problems, IReadOnlyList<string> Notes)
    : ImportResult(Layouts, Problems, Notes)
{
    /// <summary>The scenario after the import; of use only if there are no problems.</summary>
    public required ScenarioTables Tables { get; init; }

    /// <summary>Null if there are problems, or if something is <see cref="Unfinished"/>.</summary>
    public Scenario? Scenario { get; init; }

    /// <summary>Problems in the parts of an existing scenario that the files do not hold.</summary>
    public IReadOnlyList<ImportProblem> Unfinished { get; init; } = [];
    public IReadOnlyList<AssumedValue> Assumed { get; init; } = [];

    /// <summary>Whether the files place rows by date.</summary>
    public bool HasDates { get; init; }

    /// <exception cref="ImportException">The files do not give a valid scenario.</exception>
    public Scenario RequireScenario() => Scenario ?? throw new ImportException([.. Problems, .. Unfinished]);
}

/// <summary>Makes a scenario's tables from files, or changes an existing scenario's: all or nothing.</summary>
public sealed class ScenarioImport(SheetSet sheets, ImportMapping mapping)
{
    /// <summary>The scenario to import into; null for a new one, which must then come out valid.</summary>
    public ScenarioTables? Into { get; init; }

    /// <summary>Whether only the scenario is wanted, so that sound tables need not be sorted and added up.</summary>
    public bool SkipsTidying { get; init; }

    public Action<ImportProgress>? Progress { get; init; }

    /// <summary>Reads a whole scenario in any accepted form, with its tables tidied for storing.</summary>
    /// <exception cref="RefusalException">The files do not give a valid scenario.</exception>
    public static ScenarioImportResult Read(IReadOnlyList<InputFile> files, ImportMapping? mapping = null, CancellationToken cancel = default)
    {
        using var sheets = SheetSet.Open(files, mapping?.Encoding, cancel);
        var result = new ScenarioImport(sheets, mapping ?? new()).Run(cancel);
        result.RequireScenario();
        return result;
    }

    /// <exception cref="RefusalException">A file is damaged or over a limit, or the mapping names what does not exist.</exception>
    public ScenarioImportResult Run(CancellationToken cancel = default)
    {
        var job = new ImportJob(sheets, mapping, Progress, cancel);
        var defaults = new ImportDefaults(job);
        if (Into is { } existing)
        {
            job.Spellings.Keep(ImportDefaults.Lists.SelectMany(list => existing[list].Rows()).Select(row => row[0].ToString()));
        }
        var layouts = LayoutGuess.Of(sheets.Sheets, mapping, Schema.All);
        job.Read(layouts, mayLackColumns: mapping.CreateMissing || (mapping.Merge && Into is not null));
        var result = new ScenarioImportResult(layouts, job.Problems, job.Notes)
        {
            Tables = Into ?? ScenarioTables.Empty,
            Assumed = defaults.Assumed,
            HasDates = job.Data.Exists(data => !data.Days.IsEmpty),
        };
        if (!HasTables(job))
        {
            return result;
        }

        job.Step("Checking", 0.85);
        var tables = new TableMerge(job, defaults, result.Tables, SkipsTidying).Run();
        job.Step("Checking", 0.95);
        var scenario = tables.ToScenario(out var problems);
        if (mapping.RoundUpToCases && problems.Any(problem => problem.IsBrokenCase))
        {
            tables = RoundUp(job, tables);
            scenario = tables.ToScenario(out problems);
        }
        var elsewhere = problems.Count == 0 ? [] : ProblemPlaces.Report(job, tables.All, [.. problems.Where(problem => !FollowsFromUnreadTable(job, problem))]);
        job.Problems.AddRange(Into is null ? elsewhere : []);
        job.SortProblems();
        return result with { Tables = tables, Scenario = job.Problems.Count == 0 ? scenario : null, Unfinished = Into is null ? [] : elsewhere };
    }

    // Without the stores table, every store in the demand would be reported as well.
    private static bool FollowsFromUnreadTable(ImportJob job, ScenarioProblem problem) =>
        job.Misshapen.Any(table => problem.Cell.Table == table.Name || TableChecks.IsUnknownId(problem, $"{table} table"));

    private static ScenarioTables RoundUp(ImportJob job, ScenarioTables tables)
    {
        static double Units(ScenarioTables tables) => tables[Schema.Demand].Chunks.Sum(chunk => chunk.Numbers(3).ToArray().Sum());
        var rounded = Repairs.RoundUpToCases(tables);
        job.Note($"Demand was rounded up to whole cases, which added {Units(rounded) - Units(tables):N0} units.");
        return rounded;
    }

    private bool HasTables(ImportJob job)
    {
        var lacking = Into is not null ? [] : Schema.All.Where(table => table.IsRequired && (!mapping.CreateMissing || table == Schema.Demand) && job.Joined(table) is null).ToList();
        if (job.Data.Count == 0)
        {
            job.Problems.Add(new ImportProblem("No table of a scenario was found in the files.") { Remedy = Remedy.Columns });
        }
        else if (lacking.Count > 0)
        {
            var names = lacking.Count == 1 ? $"{lacking[0]}" : $"{string.Join(", ", lacking.SkipLast(1))} or {lacking[^1]}";
            var message = Invariant($"The files have no {names} table, which a scenario needs.");
            job.Problems.Add(new ImportProblem(message) { Remedy = lacking.Contains(Schema.Demand) ? Remedy.Columns : Remedy.CreateMissing });
        }
        return job.Data.Count > 0 && lacking.Count == 0 && !job.IsFull;
    }
}
