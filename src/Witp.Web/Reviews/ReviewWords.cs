using Witp.Data.Reviews;
using Witp.Web.Shell;

namespace Witp.Web.Reviews;

internal static class ReviewWords
{
    public static string Label(this ReviewState state) => Of(state).Label;

    /// <summary>Completes "Manager A …".</summary>
    public static string Verb(this ReviewState state) => Of(state).Verb;

    public static string AuditAction(this ReviewState state) => Of(state).Action;

    public static Tone Tone(this ReviewState state) => Of(state).Tone;

    private static (string Label, string Verb, string Action, Tone Tone) Of(ReviewState state) => state switch
    {
        ReviewState.Submitted => ("Waiting for approval", "submitted the plan", "Submitted plan", Shell.Tone.Active),
        ReviewState.ChangesRequested => ("Changes requested", "asked for changes", "Asked for changes", Shell.Tone.Warning),
        ReviewState.Approved => ("Approved", "approved the plan", "Approved plan", Shell.Tone.Good),
        _ => ("Withdrawn", "withdrew the plan", "Withdrew plan", Shell.Tone.Neutral),
    };
}
