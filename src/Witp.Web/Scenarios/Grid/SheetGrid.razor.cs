using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>One page of a <see cref="Scenarios.Sheet"/>, which is worked like a spreadsheet. It reports what is typed and changes nothing itself.</summary>
public sealed partial class SheetGrid : IAsyncDisposable
{
    internal const int MostPastedBytes = 16_000_000;
    private const int MostCellsOnPage = 3000;

    private readonly string id = $"sheet-{Guid.NewGuid():N}";
    private ElementReference root;
    private DotNetObjectReference<SheetGrid>? self;
    private IJSObjectReference? browser;
    private int page;
    private SheetRange? marked;
    private SheetRange? toReveal;
    private (Sheet Sheet, int FirstRow, IReadOnlyList<SheetCell[]> Rows)? shown;
    private object? rendered;
    private bool disposed;

    [Parameter, EditorRequired]
    public Sheet Sheet { get; set; } = null!;

    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    [Parameter]
    public bool ReadOnly { get; set; }

    /// <summary>Whether a last row invites new ones.</summary>
    [Parameter]
    public bool AddsRows { get; set; }

    [Parameter]
    public EventCallback<SheetEntry> OnEntry { get; set; }

    [Parameter]
    public EventCallback<SheetCommand> OnCommand { get; set; }

    /// <summary>True when a cell is opened for typing, and false once it is closed.</summary>
    [Parameter]
    public EventCallback<bool> OnTyping { get; set; }

    /// <summary>Says why a paste could not be read.</summary>
    [Parameter]
    public EventCallback<string> OnRefused { get; set; }

    [Inject]
    private IJSRuntime Js { get; set; } = null!;

    private int PageSize => Math.Clamp(MostCellsOnPage / Sheet.Columns.Count, 10, 50);

    private int FirstRow => page * PageSize;

    private int Rows => Sheet.RowCount + (AddsRows && !ReadOnly ? 1 : 0);

    /// <summary>Turns to a cell's page, scrolls to it and marks it.</summary>
    public void Mark(int row, int column)
    {
        marked = new SheetRange(row, column);
        Reveal(row, column);
    }

    /// <summary>Turns to the first page, as after a change of filter.</summary>
    public void Rewind() => (page, marked) = (0, null);

    public async Task<SheetRange> SelectionAsync() =>
        Within(browser is null ? new SheetRange(0, 0, 0, 0) : await browser.InvokeAsync<SheetRange>("selection"));

    [JSInvokable]
    public Task GoToAsync(int row, int column) => InvokeAsync(() => Reveal(row, column));

    [JSInvokable]
    public Task FillAsync(SheetRange range, string text)
    {
        range = Within(range);
        return EnterAsync(new SheetEntry(range.Row, range.Column, [.. Enumerable.Repeat(Enumerable.Repeat(text, range.Columns).ToArray(), range.Rows)]));
    }

    [JSInvokable]
    public async Task PasteAsync(SheetRange range, IJSStreamReference pasted)
    {
        await using var release = pasted;
        if (pasted.Length > MostPastedBytes)
        {
            await OnRefused.InvokeAsync($"That is more than can be pasted at once ({Format.Number(MostPastedBytes / 1e6)} MB). Import it as a file instead.");
            return;
        }
        using var reader = new StreamReader(await pasted.OpenReadStreamAsync(MostPastedBytes));
        var lines = ClipboardText.Split(await reader.ReadToEndAsync());
        range = Within(range);
        await (lines is [[var only]] && range.Rows > 0 ? FillAsync(range, only) : EnterAsync(new SheetEntry(range.Row, range.Column, lines, IsPaste: true)));
    }

    [JSInvokable]
    public Task TypingAsync(bool typing) => OnTyping.InvokeAsync(typing);

    [JSInvokable]
    public Task CommandAsync(string command) => ReadOnly ? Task.CompletedTask : OnCommand.InvokeAsync(Enum.Parse<SheetCommand>(command));

    public async ValueTask DisposeAsync()
    {
        disposed = true;
        self?.Dispose();
        try
        {
            if (browser is not null)
            {
                await browser.InvokeVoidAsync("dispose");
                await browser.DisposeAsync();
            }
        }
        catch (JSDisconnectedException)
        {
            // The page has gone, and its listeners with it.
        }
    }

    protected override void OnParametersSet() => page = Math.Clamp(page, 0, Math.Max(0, Rows - 1) / PageSize);

    // The page around it renders for every keystroke and every colleague's save; the grid is its largest part.
    protected override bool ShouldRender()
    {
        var state = (Sheet, page, marked, ReadOnly, Label);
        var isNew = toReveal is not null || !state.Equals(rendered);
        rendered = state;
        return isNew;
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        try
        {
            if (firstRender)
            {
                await AttachAsync();
            }
            if (browser is not null && !disposed)
            {
                var cell = Interlocked.Exchange(ref toReveal, null);
                await (cell is null ? browser.InvokeVoidAsync("refresh") : browser.InvokeVoidAsync("reveal", cell.Row - FirstRow, cell.Column));
            }
        }
        catch (Exception gone) when (gone is JSDisconnectedException or ObjectDisposedException)
        {
            // The person moved on before the grid was drawn.
        }
    }

    private static string ClassOf(SheetColumn column, SheetCell? cell = null, bool isMarked = false) =>
        $"{(column.IsNumber ? "num " : "")}{(column.IsFrozen ? "frozen " : "")}{(cell is { IsUnsaved: true } ? "unsaved " : "")}{(isMarked ? "marked" : "")}".TrimEnd();

    // Each step is a round trip, during which the person may leave.
    private async Task AttachAsync()
    {
        await using var module = await Js.InvokeAsync<IJSObjectReference>("import", "./js/sheet.js");
        if (!disposed)
        {
            browser = await module.InvokeAsync<IJSObjectReference>("attach", root, self = DotNetObjectReference.Create(this));
        }
        if (disposed)
        {
            await DisposeAsync();
        }
    }

    private IReadOnlyList<SheetCell[]> PageRows()
    {
        if (shown?.Sheet != Sheet || shown?.FirstRow != FirstRow)
        {
            shown = (Sheet, FirstRow, Sheet.Read(FirstRow, Math.Min(PageSize, Sheet.RowCount - FirstRow)));
        }
        return shown!.Value.Rows;
    }

    private void Reveal(int row, int column)
    {
        toReveal = new SheetRange(Math.Clamp(row, 0, Math.Max(0, Rows - 1)), column);
        page = toReveal.Row / PageSize;
        StateHasChanged();
    }

    private Task EnterAsync(SheetEntry entry)
    {
        marked = null;
        return ReadOnly || entry.Lines.Count == 0 ? Task.CompletedTask : OnEntry.InvokeAsync(entry);
    }

    private SheetRange Within(SheetRange range)
    {
        var (row, column) = (Math.Clamp(range.Row, 0, Sheet.RowCount), Math.Clamp(range.Column, 0, Sheet.Columns.Count - 1));
        return new SheetRange(row, row == Sheet.RowCount ? 0 : column, Math.Clamp(range.Rows, 0, Sheet.RowCount - row), Math.Clamp(range.Columns, 0, Sheet.Columns.Count - column));
    }

    private string ListId(int column) => $"{id}-{column}";
}
