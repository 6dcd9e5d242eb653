using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Data.Tables;
using InputFile = Witp.Data.Files.InputFile;

namespace Witp.Web.Importing;

/// <summary>Reads sheets by a mapping. It runs off the page's thread.</summary>
public delegate ImportResult ImportReader(SheetSet sheets, ImportMapping mapping, Action<ImportProgress> progress, CancellationToken cancel);

/// <summary>An import as it stands, and the way to change its mapping.</summary>
public sealed record ImportDraft(ImportResult Result, ImportMapping Mapping, EventCallback<ImportMapping> Change);

/// <summary>Takes files, reads them again after each correction, and hands over a result without problems for saving.</summary>
public sealed partial class ImportFlow : IAsyncDisposable
{
    private const int MillisecondsBetweenRenders = 200;

    private Upload? upload;
    private SheetSet? sheets;
    private string? sheetsEncoding;
    private ImportMapping mapping = new();
    private ImportMapping resultMapping = new();
    private ImportResult? result;
    private ImportProgress? progress;
    private CancellationTokenSource cancellation = new();
    private Task work = Task.CompletedTask;
    private long renderedAt;
    private bool wasRecalled;
    private bool remembers = true;

    [Parameter, EditorRequired]
    public IReadOnlyList<TableSchema> Tables { get; set; } = [];

    /// <summary>The table that a single sheet is taken to hold.</summary>
    [Parameter]
    public TableSchema? Table { get; set; }

    [Parameter, EditorRequired]
    public ImportReader Read { get; set; } = null!;

    [Parameter, EditorRequired]
    public Func<ImportResult, IReadOnlyList<InputFile>, Task<string>> Save { get; set; } = null!;

    /// <summary>Told of each result before it is shown.</summary>
    [Parameter]
    public Action<ImportResult, IReadOnlyList<InputFile>>? Previewed { get; set; }

    [Parameter, EditorRequired]
    public string SaveText { get; set; } = "";

    [Parameter]
    public RenderFragment? Introduction { get; set; }

    [Parameter]
    public RenderFragment<ImportResult>? Summary { get; set; }

    [Parameter]
    public RenderFragment<ImportDraft>? Details { get; set; }

    [Inject]
    private ImportService Imports { get; set; } = null!;

    [Inject]
    private MappingMemory Memory { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private bool IsCorrected => mapping.Sheets.Exists(sheet => Table is null || sheet.Table != Table.Name || !sheet.Columns.IsEmpty) || !mapping.Defaults.IsEmpty;

    public async ValueTask DisposeAsync()
    {
        await cancellation.CancelAsync();
        await work;
        Clear();
        cancellation.Dispose();
    }

    private bool NeedsLook(SheetLayout layout) => (layout.Table is not null && !layout.IsPlain)
        || result!.Problems.Any(problem => problem.Remedy == Remedy.Columns && (problem.File is null ? layout.Table is null : problem.File == layout.Sheet.FileName && problem.Sheet == layout.Sheet.SheetName));

    private Task ReceiveAsync(InputFileChangeEventArgs chosen) => chosen.FileCount == 0 ? Task.CompletedTask : StartAsync(async cancel =>
    {
        Clear();
        Report(new ImportProgress("Uploading", 0));
        FileLimits.RequireFiles(chosen.FileCount);
        var sources = chosen.GetMultipleFiles(FileLimits.MostFiles).Select(file => new InputFile(file.Name, file.Size, () => file.OpenReadStream(file.Size, cancel)));
        upload = await Upload.ReceiveAsync([.. sources], done => Report(new ImportProgress("Uploading", done)), cancel);
        var opened = (await OpenAsync(cancel)).Sheets;
        var recalled = await Memory.RecallAsync(Actor, opened, Table is null ? Tables : [Table], mapping);
        (mapping, wasRecalled) = (recalled ?? FirstMapping(opened), recalled is not null);
        await PreviewAsync(cancel);
    });

    private ImportMapping FirstMapping(IReadOnlyList<Sheet> opened) =>
        Table is not null && opened is [var only] ? new() { Sheets = [new SheetMapping { Sheet = only.Label, Table = Table.Name }] } : new();

    private Task ChangeAsync(ImportMapping changed)
    {
        mapping = changed;
        return StartAsync(PreviewAsync);
    }

    private async Task ForgetAsync()
    {
        if (await TryAsync(() => Memory.ForgetAsync(Actor, sheets!.Sheets)))
        {
            wasRecalled = false;
            await ChangeAsync(FirstMapping(sheets!.Sheets));
        }
    }

    private Task CancelAsync() => StartAsync(_ => Task.CompletedTask);

    private Task<bool> SaveAsync() => TryAsync(async () =>
    {
        if (remembers && IsCorrected)
        {
            await Memory.RememberAsync(Actor, mapping, result!.Layouts);
        }
        Navigation.NavigateTo(await Save(result!, upload!.Files));
    });

    // One step at a time: a new one cancels the one before and waits for it, since they share the open files.
    private Task StartAsync(Func<CancellationToken, Task> step)
    {
        var (earlier, stale) = (work, cancellation);
        cancellation = new CancellationTokenSource();
        return work = RunAsync(cancellation.Token);

        async Task RunAsync(CancellationToken cancel)
        {
            stale.Cancel();
            await earlier;
            stale.Dispose();
            try
            {
                await TryAsync(() => step(cancel));
            }
            catch (OperationCanceledException)
            {
                // The step that cancelled this one takes over.
            }
            if (!cancel.IsCancellationRequested)
            {
                Settle();
            }
        }
    }

    // After a failure or a cancellation, the choices shown must again be those that the result was read with.
    private void Settle()
    {
        progress = null;
        if (result is null)
        {
            Clear();
        }
        mapping = resultMapping;
    }

    private async Task<SheetSet> OpenAsync(CancellationToken cancel)
    {
        if (sheets is null || sheetsEncoding != mapping.Encoding)
        {
            var encoding = mapping.Encoding;
            Report(new ImportProgress("Opening", 0));
            var opened = await Imports.ReadAsync(Actor, () => SheetSet.Open(upload!.Files, encoding, cancel), cancel);
            sheets?.Dispose();
            (sheets, sheetsEncoding) = (opened, encoding);
        }
        return sheets;
    }

    private async Task PreviewAsync(CancellationToken cancel)
    {
        var (used, opened) = (mapping, await OpenAsync(cancel));
        Report(new ImportProgress("Reading", 0));
        (result, resultMapping) = (await Imports.ReadAsync(Actor, () => Read(opened, used, Report, cancel), cancel), used);
        Previewed?.Invoke(result, upload!.Files);
    }

    private void Report(ImportProgress step)
    {
        var isFirst = progress is null;
        progress = step;
        if (isFirst || Environment.TickCount64 - renderedAt >= MillisecondsBetweenRenders)
        {
            renderedAt = Environment.TickCount64;
            _ = InvokeAsync(StateHasChanged);
        }
    }

    private void Clear()
    {
        sheets?.Dispose();
        upload?.Dispose();
        (upload, sheets, result, mapping, resultMapping, wasRecalled) = (null, null, null, new(), new(), false);
    }
}
