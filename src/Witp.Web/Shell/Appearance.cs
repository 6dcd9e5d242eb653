namespace Witp.Web.Shell;

/// <summary>How this browser shows things. Cascades to every page, and changes when the theme is switched.</summary>
/// <param name="Dark">Whether the dark theme is on.</param>
/// <param name="TimeZone">The browser's IANA time zone.</param>
/// <param name="Language">The browser's language tag, such as de-DE.</param>
public sealed record Appearance(bool Dark, string TimeZone = "UTC", string Language = "en-US")
{
    public DateTime ToLocal(DateTime utc) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(TimeZone, out var zone) ? TimeZoneInfo.ConvertTimeFromUtc(DateTime.SpecifyKind(utc, DateTimeKind.Utc), zone) : utc;
}
