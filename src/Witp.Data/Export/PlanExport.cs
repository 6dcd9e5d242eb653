using System.Text.Json;
using Witp.Data.Files;
using Witp.Data.Tables;
using Witp.Solver;

namespace Witp.Data.Export;

/// <summary>Writes a plan: in the clean form for programs, or as the schedules that planners hand out. Both import again.</summary>
/// <param name="scenario">The scenario that the plan is for.</param>
/// <param name="result">A result that has a plan.</param>
public sealed class PlanExport(Scenario scenario, SolveResult result)
{
    private readonly EvaluatedPlan best = result.Best ?? throw new ArgumentException("The result has no plan.", nameof(result));

    /// <summary>The name that the schedules give the scenario.</summary>
    public string Title { get; init; } = scenario.Settings.Name;

    /// <summary>About how long <see cref="SaveFolder"/> takes for a scenario's plans, erring high.</summary>
    public static TimeSpan TimeToSave(Scenario scenario) => TimeSpan.FromSeconds(0.04 + 2.5e-7 * scenario.Demand.Count);

    public void SaveFolder(string folder) => CsvOutput.ToFolder(folder, WriteClean);

    public void WriteZip(Stream stream) => CsvOutput.ToZip(stream, WriteClean);

    public async Task SaveWorkbookAsync(string path, CancellationToken cancel = default)
    {
        using var file = new PendingFile(path);
        await WriteWorkbookAsync(file.Stream, cancel);
        file.Commit();
    }

    public Task WriteWorkbookAsync(Stream stream, CancellationToken cancel = default) =>
        WorkbookOutput.WriteAsync(stream, new PlanSchedules(scenario, result, Title).All(), cancel);

    /// <summary>The workbook's sheets as a zip of CSV files.</summary>
    public void WriteSchedules(Stream stream, CancellationToken cancel = default) => CsvOutput.ToZip(stream, sink =>
    {
        foreach (var table in new PlanSchedules(scenario, result, Title).All())
        {
            CsvOutput.Write(sink, table, CsvForm.Spreadsheet, cancel);
        }
    });

    private static void WriteTable(FileSink sink, TableSchema schema, Action<CsvWriter> writeRows) => sink($"{schema.Name}.csv", stream =>
    {
        using var csv = new CsvWriter(stream, CsvForm.Clean);
        foreach (var column in schema.Columns)
        {
            csv.Write(csv.Encode(column.Name));
        }
        csv.EndRow();
        writeRows(csv);
    });

    private void WriteClean(FileSink sink)
    {
        WriteTable(sink, PlanSchema.Inbound, csv => WriteFlows(csv, best.Plan.Inbound, scenario.InboundLanes));
        WriteTable(sink, PlanSchema.Outbound, csv => WriteFlows(csv, best.Plan.Outbound, scenario.OutboundLanes));
        WriteTable(sink, PlanSchema.Workforce, csv =>
        {
            WriteCrew(csv, "putaway", best.Plan.Putaway);
            WriteCrew(csv, "picking", best.Plan.Picking);
        });
        sink("summary.json", WriteSummary);
    }

    private void WriteFlows(CsvWriter csv, FlowTable flows, IReadOnlyList<Lane> lanes)
    {
        var (sites, products) = (new byte[lanes.Count][], new byte[scenario.Products.Length][]);
        foreach (var flow in flows.Rows)
        {
            csv.Write(sites[flow.Site] ??= csv.Encode(lanes[flow.Site].Site.Id));
            csv.Write(products[flow.Product] ??= csv.Encode(scenario.Products[flow.Product].Id));
            csv.Write(flow.Period + 1);
            csv.Write(flow.Quantity);
            csv.EndRow();
        }
    }

    private static void WriteCrew(CsvWriter csv, string activity, Crew crew)
    {
        for (var period = 0; period < crew.Temporary.Length; period++)
        {
            csv.WriteRow(activity, period + 1, crew.Permanent, crew.Temporary[period]);
        }
    }

    private void WriteSummary(Stream stream)
    {
        var (evaluation, workload) = (best.Evaluation, best.Evaluation.Workload);
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteString("status", !evaluation.IsFeasible ? "breaks_rules" : result.Status == SolveStatus.Optimal ? "optimal" : "feasible");
        json.WriteString("approach", result.Approach == Approach.Witp ? "witp" : "sequential");
        json.WriteNumber("total_cost", best.Cost);
        json.WriteStartObject("costs");
        foreach (var part in CostPart.All)
        {
            json.WriteNumber(part.Key, part.Of(evaluation.Costs));
        }
        json.WriteEndObject();
        json.WriteNumber("lower_bound", result.LowerBound);
        json.WriteNumber("gap", result.Gap ?? 0);
        json.WriteNumber("seconds", Math.Round(result.Elapsed.TotalSeconds, 3));
        json.WriteStartObject("workload");
        json.WriteNumber("mean_hours", workload.MeanHours);
        json.WriteNumber("lowest", workload.Lowest);
        json.WriteNumber("highest", workload.Highest);
        json.WriteNumber("coefficient_of_variation", workload.CoefficientOfVariation);
        json.WriteEndObject();
        if (result.Approach == Approach.Sequential)
        {
            json.WriteBoolean("picking_was_limited", result.PickingWasLimited);
        }
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }
}
