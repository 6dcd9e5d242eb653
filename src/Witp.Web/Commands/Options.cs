using System.CommandLine;
using System.Globalization;
using Witp.Data;

namespace Witp.Web.Commands;

/// <summary>
/// Options that are text until they are used. They read the same in every region, their errors name the fix, and they
/// need no code compiled for their types, which would count against every command's start.
/// </summary>
internal static class Options
{
    public static Option<string?> Text(string name, string value, string help) => new(name) { HelpName = value, Description = help };

    public static Option<string?> Required(string name, string value, string help) => new(name) { HelpName = value, Description = help, Required = true };

    public static Option<bool> Flag(string name, string help) => new(name) { Description = help, Arity = ArgumentArity.Zero };

    /// <summary>The position of the value among the option's choices, which its value name lists between bars.</summary>
    public static int? Choice(this ParseResult parsed, Option<string?> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }
        var choices = option.HelpName!.Split('|');
        return Array.IndexOf(choices, text.ToLowerInvariant()) is >= 0 and var position ? position : throw Invalid(option, text, $"one of {string.Join(", ", choices)}");
    }

    public static double? Number(this ParseResult parsed, Option<string?> option, Func<double, bool> isValid, string expected) =>
        parsed.GetValue(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) && isValid(number) ? number
        : throw Invalid(option, text, expected);

    public static int? Whole(this ParseResult parsed, Option<string?> option, int least, int most = int.MaxValue) =>
        parsed.GetValue(option) is not { } text ? null
        : int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
        : throw Invalid(option, text, FormattableString.Invariant($"a whole number from {least:N0} to {most:N0}"));

    public static DateOnly? Date(this ParseResult parsed, Option<string?> option) =>
        parsed.GetValue(option) is not { } text ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date
        : throw Invalid(option, text, "a date such as 2025-03-31");

    public static RefusalException Invalid(Option option, string text, string expected) => RefusalException.Invalid($"{option.Name} must be {expected}, not \"{text}\".");
}
