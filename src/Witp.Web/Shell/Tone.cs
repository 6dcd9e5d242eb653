namespace Witp.Web.Shell;

/// <summary>What a figure's or a status's color says.</summary>
public enum Tone
{
    Neutral,
    Good,
    Bad,
    Warning,
    Active,
}

internal static class ToneExtensions
{
    public static string CssClass(this Tone tone) => $"tone-{tone.ToString().ToLowerInvariant()}";
}
