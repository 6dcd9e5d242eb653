using Witp.Data.Files;
using Witp.Data.Tables;
using Witp.Solver;
using static System.FormattableString;

namespace Witp.Data.Import;

/// <inheritdoc/>
public sealed record PlanImportResult(IReadOnlyList<SheetLayout> Layouts, IReadOnlyList<ImportProblem> Problems, IReadOnlyList<string> Notes)
    : ImportResult(Layouts, Problems, Notes)
{
    /// <summary>The plan, costed; it may break rules. Null if there are problems.</summary>
    public EvaluatedPlan? Plan { get; init; }

    /// <exception cref="ImportException">The files do not give a plan for the scenario.</exception>
    public EvaluatedPlan RequirePlan() => Plan ?? throw new ImportException(Problems);
}

/// <summary>Reads a plan for a scenario: one that was exported, or a company's own.</summary>
public sealed class PlanImport(SheetSet sheets, ImportMapping mapping, Scenario scenario)
{
    public Action<ImportProgress>? Progress { get; init; }

    /// <exception cref="RefusalException">A file is damaged or over a limit, or the mapping names what does not exist.</exception>
    public PlanImportResult Run(CancellationToken cancel = default)
    {
        var job = new ImportJob(sheets, mapping, Progress, cancel);
        job.Spellings.Keep([.. scenario.Vendors.Select(vendor => vendor.Id), .. scenario.Stores.Select(store => store.Id), .. scenario.Products.Select(product => product.Id)]);
        var layouts = LayoutGuess.Of(sheets.Sheets, mapping, PlanSchema.All);
        job.Read(layouts, mayLackColumns: false);
        job.Problems.AddRange(PlanSchema.All.Where(table => table.IsRequired && job.Joined(table) is null)
            .Select(table => new ImportProblem($"The files have no {table} table ({table.Label.ToLowerInvariant()}), which a plan needs.") { Remedy = Remedy.Columns }));
        job.Data.ForEach(data => PlaceDates(job, data));
        job.Step("Costing", 0.9);

        // Further problems would be echoes of an open question, or of one that concerns a whole sheet.
        var plan = job.Problems.TrueForAll(problem => problem is { Row: not null, Remedy: null }) ? Assemble(job) : null;
        job.SortProblems();
        return new PlanImportResult(layouts, job.Problems, job.Notes) { Plan = plan is null ? null : new EvaluatedPlan(plan, Evaluator.Evaluate(scenario, plan)) };
    }

    private static Dictionary<string, int> Positions(IEnumerable<string> ids) => ids.Index().ToDictionary(id => id.Item, id => id.Index);

    private void PlaceDates(ImportJob job, SheetData data)
    {
        if (data.Days.IsEmpty && mapping.FirstPeriod is null)
        {
            return;
        }
        if (!data.Days.IsEmpty && scenario.Settings.StartDate is null)
        {
            job.Report(data.Layout.Sheet, null, null, null, "it has dates, but the scenario has no start date to place them by.");
        }
        else if (!data.Days.IsEmpty && !job.Problems.Exists(problem => problem.Remedy == Remedy.DateOrder))
        {
            ReportDatesOutside(job, data, scenario.Settings.StartDate!.Value);
        }
        var start = scenario.Settings.StartDate?.DayNumber ?? 0;
        data.Table = data.Table.WithNumbers(data.Table.Schema.IndexOf("period"), period =>
            period < PeriodRange.FirstDay ? period - (mapping.FirstPeriod ?? 1) + 1 : Math.Floor((period - start) / scenario.Settings.PeriodDays) + 1);
    }

    private void ReportDatesOutside(ImportJob job, SheetData data, DateOnly first)
    {
        var (column, last) = (data.Table.Schema.IndexOf("period"), first.AddDays(scenario.Periods * scenario.Settings.PeriodDays - 1));
        var message = Invariant($"is outside the scenario's periods, {first:d MMM yyyy} to {last:d MMM yyyy}.");
        for (var row = 0; row < data.Table.RowCount && !job.IsFull; row++)
        {
            if (data.Table[row, column].Number is >= PeriodRange.FirstDay and var day && (day < first.DayNumber || day > last.DayNumber))
            {
                data.Report(job, row, column, Invariant($"{DateOnly.FromDayNumber((int)day):O}"), message);
            }
        }
    }

    private Plan? Assemble(ImportJob job)
    {
        var checks = new TableChecks { Periods = scenario.Periods };
        checks.Ids[Schema.Vendors.Name] = Positions(scenario.Vendors.Select(vendor => vendor.Id));
        checks.Ids[Schema.Stores.Name] = Positions(scenario.Stores.Select(store => store.Id));
        checks.Ids[Schema.Products.Name] = Positions(scenario.Products.Select(product => product.Id));
        var tables = PlanSchema.All.Select(job.Joined).OfType<Table>().ToList();
        tables.ForEach(checks.CheckCells);
        var plan = checks.Problems.Count + job.Problems.Count > 0 ? null : Staffed(job, checks.ToFlows(tables[0]), checks.ToFlows(tables[1]), tables.ElementAtOrDefault(2), checks);
        var elsewhere = ProblemPlaces.Report(job, tables, checks.Problems);
        job.Problems.AddRange(elsewhere);

        // Unknown codes are the scenario's to gain, not the plan's to create.
        for (var i = 0; i < job.Problems.Count; i++)
        {
            job.Problems[i] = job.Problems[i].Remedy == Remedy.CreateMissing ? job.Problems[i] with { Remedy = null } : job.Problems[i];
        }
        return job.Problems.Count == 0 ? plan : null;
    }

    private Plan? Staffed(ImportJob job, FlowTable inbound, FlowTable outbound, Table? workforce, TableChecks checks)
    {
        if (workforce is not null)
        {
            return new Plan(inbound, outbound, CrewOf("putaway", workforce, checks), CrewOf("picking", workforce, checks));
        }
        job.Note($"The files have no staffing, so the plan has the cheapest workforce that can handle its shipments.");
        var plan = Workforce.Staff(scenario, inbound, outbound);
        job.Problems.AddRange(plan is null ? [new ImportProblem("The files have no staffing, and no crew that fits the aisles could pick these deliveries.")] : []);
        return plan;
    }

    private Crew CrewOf(string activity, Table workforce, TableChecks checks)
    {
        var temporary = new int[scenario.Periods];
        int? permanent = null;
        foreach (var row in Enumerable.Range(0, workforce.RowCount).Where(row => workforce[row, "activity"].Text == activity))
        {
            temporary[(int)workforce[row, "period"].Number! - 1] = (int)(workforce[row, "temporary"].Number ?? 0);
            if ((permanent ??= (int)workforce[row, "permanent"].Number!) != workforce[row, "permanent"].Number)
            {
                checks.Report(PlanSchema.Workforce, row, "permanent", Invariant($"differs from the {permanent:N0} before it; the permanent crew is the same in every period."));
            }
        }
        return new Crew(permanent ?? 0, [.. temporary]);
    }
}
