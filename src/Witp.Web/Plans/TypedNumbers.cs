using System.Globalization;
using Witp.Data;
using Witp.Data.Tables;
using Witp.Web.Scenarios;
using Witp.Web.Shell;

namespace Witp.Web.Plans;

/// <summary>Numbers in forms, with the decimal mark of the browser's language.</summary>
internal static class TypedNumbers
{
    public static DecimalMark Mark(this Appearance browser) => browser.Culture().NumberFormat.NumberDecimalSeparator == "," ? DecimalMark.Comma : DecimalMark.Point;

    public static string Write(this Appearance browser, double value) =>
        value.ToString("0.######", CultureInfo.InvariantCulture).Replace('.', browser.Mark() == DecimalMark.Comma ? ',' : '.');

    /// <param name="browser">Whose number it is.</param>
    /// <param name="text">What was typed.</param>
    /// <param name="what">The field, as the subject of a sentence.</param>
    /// <exception cref="RefusalException">It is not a number.</exception>
    public static double Read(this Appearance browser, string text, string what) =>
        (text.Contains('%') ? null : NumberText.Parse(text)?.With(browser.Mark()))
        ?? throw RefusalException.Invalid(text.Trim() == "" ? $"{what} is missing." : $"{what} must be a number, not “{text}”.");

    /// <summary>20 or 20% as 0.2.</summary>
    /// <inheritdoc cref="Read"/>
    public static double ReadPercent(this Appearance browser, string text, string what) => browser.Read(text.Trim().TrimEnd('%'), what) / 100;
}
