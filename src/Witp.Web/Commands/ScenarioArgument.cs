using System.CommandLine;
using Witp.Data;
using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Commands;

/// <summary>A command's SCENARIO, with the options for reading it. Notes and problems go to standard error.</summary>
internal sealed class ScenarioArgument
{
    private readonly Argument<string> path = new("SCENARIO") { Description = "A folder or zip of CSV files, or a workbook." };
    private readonly MappingOptions mapping = new();

    /// <summary>Call it after adding the command's own options, so that those come first in the help.</summary>
    public void AddTo(Command command)
    {
        command.Arguments.Insert(0, path);
        Array.ForEach(mapping.All, command.Options.Add);
    }

    public ImportMapping Mapping(ParseResult parsed) => mapping.Read(parsed);

    /// <exception cref="RefusalException">The files do not give a valid scenario.</exception>
    public Scenario Read(ParseResult parsed, ImportMapping? how = null) => Import(parsed.GetValue(path)!, how ?? Mapping(parsed), skipsTidying: true).RequireScenario();

    /// <inheritdoc cref="Read"/>
    public ScenarioImportResult Import(ParseResult parsed, ImportMapping how, ScenarioTables? into) => Import(parsed.GetValue(path)!, how, skipsTidying: false, into);

    /// <inheritdoc cref="Read"/>
    public static ScenarioImportResult Import(string path, ImportMapping mapping, bool skipsTidying, ScenarioTables? into = null)
    {
        var result = Run(path, mapping, (sheets, progress) => new ScenarioImport(sheets, mapping) { Into = into, SkipsTidying = skipsTidying, Progress = progress }.Run());
        if (result.Assumed.Count > 0)
        {
            Terminal.Message($"Note: assumed {string.Join(", ", result.Assumed.Select(assumed => $"{assumed.Key}={assumed.Value}"))}. Change these with --default.");
        }
        Refuse(result.Unfinished);
        return result;
    }

    /// <summary>Runs an import with a progress display, and refuses it if it has problems.</summary>
    public static T Run<T>(string path, ImportMapping mapping, Func<SheetSet, Action<ImportProgress>, T> import) where T : ImportResult
    {
        T result;
        using (var sheets = SheetSet.Open(InputFile.At(path), mapping.Encoding))
        using (var status = new StatusLine())
        {
            if (sheets.Sheets.Count > 1 && mapping.Sheets.Exists(sheet => sheet.Sheet is null && sheet.Columns.IsEmpty))
            {
                throw RefusalException.Invalid($"{path} has several sheets, so --table cannot tell which is meant. Name them in a --mapping file.");
            }
            result = import(sheets, step => status.Show(() => $"{step.Activity}  {Format.Percent(step.Done, 0)}"));
        }
        foreach (var note in result.Notes)
        {
            Terminal.Message($"Note: {note}");
        }
        Refuse(result.Problems);
        return result;
    }

    private static void Refuse(IReadOnlyList<ImportProblem> problems)
    {
        if (problems.Count == 0)
        {
            return;
        }
        var advice = problems.Select(problem => problem.Remedy).OfType<Remedy>().Distinct().Select(MappingOptions.Advice);
        var count = problems.Count >= ImportProblem.MostListed ? $"These are the first {Format.Number(problems.Count)} problems." : $"{Format.Count(problems.Count, "problem")} in the input.";
        throw RefusalException.Invalid(string.Join('\n', problems.Select(problem => problem.ToString()).Append(count).Concat(advice).Select(Terminal.Printable)));
    }
}
