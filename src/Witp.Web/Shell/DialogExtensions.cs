using MudBlazor;

namespace Witp.Web.Shell;

internal static class DialogExtensions
{
    /// <param name="dialogs">The page's dialog service.</param>
    /// <param name="title">The question.</param>
    /// <param name="text">What will happen.</param>
    /// <param name="yes">The verb on the confirming button.</param>
    public static async Task<bool> ConfirmAsync(this IDialogService dialogs, string title, string text, string yes) =>
        await dialogs.ShowMessageBoxAsync(title, text, yesText: yes, cancelText: "Cancel") == true;
}
