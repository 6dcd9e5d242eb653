using MudBlazor;

namespace Witp.Web.Scenarios;

/// <summary>A dialog that asks for some fields, and stays open with them until they are taken.</summary>
/// <param name="Title">The dialog's heading.</param>
/// <param name="Verb">What the confirming button says.</param>
/// <param name="Values">The fields.</param>
/// <param name="Submit">Is given valid fields, and may still refuse them.</param>
public sealed record FieldForm(string Title, string Verb, FieldValues Values, Func<FieldValues, Task> Submit)
{
    public string? Intro { get; init; }

    /// <returns>Whether it was submitted.</returns>
    internal async Task<bool> ShowAsync(IDialogService dialogs)
    {
        var dialog = await dialogs.ShowAsync<FormDialog>(Title, new DialogParameters<FormDialog> { { form => form.Form, this } });
        return await dialog.Result is { Canceled: false };
    }
}
