using System.Collections.Concurrent;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Data.Tables;
using Witp.Web.Tests.Api;

namespace Witp.Web.Tests.Runs;

/// <summary>A planner who saves, imports and starts runs without a pause, and notes whatever the server confirms.</summary>
internal sealed class Traffic(Member planner, int edited, int solved)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(40);
    private int quantity;
    private int cutOff;

    /// <summary>Big enough for a kill to land in the middle of its import.</summary>
    public static ScenarioTables Imported { get; } = StoredSamples.SampleTables(stores: 40, products: 25, periods: 8);

    /// <summary>Each save leaves the edited scenario one demand row, with a quantity of its own.</summary>
    public ConcurrentQueue<(int Revision, int Quantity)> Saves { get; } = new();

    public ConcurrentQueue<int> Imports { get; } = new();

    public ConcurrentQueue<int> Runs { get; } = new();

    /// <summary>Requests that the server's end left without an answer.</summary>
    public int CutOff => cutOff;

    /// <summary>Goes on until it is told to end, or the server is gone. Any refusal is an error.</summary>
    public Task KeepUpAsync(CancellationToken end)
    {
        using var stream = new MemoryStream();
        ScenarioExport.WriteZip(Imported, stream, CsvForm.Clean, CancellationToken.None);
        var zip = stream.ToArray();
        return Task.WhenAll(RepeatAsync(SaveAsync, end), RepeatAsync(() => ImportAsync(zip), end), RepeatAsync(KeepARunGoingAsync, end));
    }

    private async Task RepeatAsync(Func<Task> request, CancellationToken end)
    {
        try
        {
            while (!end.IsCancellationRequested)
            {
                await request();
                await Task.Delay(Pause, CancellationToken.None);
            }
        }
        catch (Exception error) when (error is HttpRequestException { StatusCode: null } or IOException)
        {
            Interlocked.Add(ref cutOff, error is HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError } ? 0 : 1);
        }
    }

    private async Task SaveAsync()
    {
        var file = Encoding.UTF8.GetBytes($"store,product,period,quantity\nS1,P1,1,{++quantity}\n");
        Saves.Enqueue(((int)(await UploadAsync($"scenarios/{edited}/revisions", "demand.csv", file))["revision"]!, quantity));
    }

    private async Task ImportAsync(byte[] zip) => Imports.Enqueue((int)(await UploadAsync("scenarios", "import.zip", zip))["id"]!);

    private async Task KeepARunGoingAsync()
    {
        if ((int)(await planner.Api.GetFromJsonAsync<JsonNode>("runs?ended=false"))!["total"]! == 0)
        {
            Runs.Enqueue(await planner.StartRunAsync(new { scenario_id = solved, kind = "witp", method = "heuristic", time_limit = 600, seed = Runs.Count }));
        }
    }

    private async Task<JsonNode> UploadAsync(string address, string name, byte[] file)
    {
        using var answer = await planner.Api.PostAsync(address, Uploads.Of(name, file));
        return (await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["scenario"]!;
    }
}
