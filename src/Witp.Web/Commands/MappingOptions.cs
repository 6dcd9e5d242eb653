using System.Collections.Immutable;
using System.CommandLine;
using Witp.Data;
using Witp.Data.Import;
using Witp.Data.Tables;

namespace Witp.Web.Commands;

/// <summary>The options that say how to read files that are not in the clean form. They override a mapping file.</summary>
internal sealed class MappingOptions
{
    private readonly Option<string?> file = Options.Text("--mapping", "FILE", "A JSON file that says how to read the files.");
    private readonly Option<string?> table = Options.Text("--table", "TABLE", "The table that a single file holds.");
    private readonly Option<string[]> columns = new("--column") { HelpName = "COLUMN=HEADING", Description = "Where a single file has a column, such as store=State. May be repeated." };
    private readonly Option<string?> encoding = Options.Text("--encoding", "NAME", "The encoding of text files that are not Unicode, such as windows-1250.");
    private readonly Option<string?> decimals = Options.Text("--decimal", "point|comma", "The decimal mark, where 1,250 or 1.250 could be either.");
    private readonly Option<string?> dates = Options.Text("--dates", "day-first|month-first", "The order in dates such as 03/04/2025.");
    private readonly Option<string?> periodDays = Options.Text("--period-days", "DAYS", "Sums dated rows into periods of this many days.");
    private readonly Option<string?> startDate = Options.Text("--start-date", "DATE", "The first day of the first period; earlier rows are left out.");
    private readonly Option<string?> endDate = Options.Text("--end-date", "DATE", "The last day to plan; later rows are left out.");
    private readonly Option<string?> outside = Options.Text("--outside-dates", "skip|fit", "Leaves out rows dated outside the periods, or fits the periods to them.");
    private readonly Option<string?> firstPeriod = Options.Text("--first-period", "NUMBER", "The number that the files give the first period.");
    private readonly Option<string?> returns = Options.Text("--returns", "skip|subtract", "Leaves out negative demand, or takes it off the same period's demand.");
    private readonly Option<bool> create = Options.Flag("--create-missing", "Creates unknown stores, products and vendors, and missing settings, from defaults.");
    private readonly Option<string[]> defaults = new("--default") { HelpName = "TABLE.COLUMN=VALUE", Description = "A default for --create-missing, such as stores.truck_cost=150. May be repeated." };
    private readonly Option<bool> roundUp = Options.Flag("--round-up-to-cases", "Rounds each store's demand in a cycle up to whole cases.");

    public Option[] All => [file, table, columns, encoding, decimals, dates, periodDays, startDate, endDate, outside, firstPeriod, returns, create, defaults, roundUp];

    public static string Advice(Remedy remedy) => remedy switch
    {
        Remedy.Columns => "Name tables and columns with --table and --column COLUMN=HEADING for one file, or with --mapping for several.",
        Remedy.Encoding => "Give the encoding with --encoding, such as windows-1251 or shift_jis, or save the file as UTF-8.",
        Remedy.DecimalMark => "Say which with --decimal point or --decimal comma.",
        Remedy.DateOrder => "Say which with --dates day-first or --dates month-first.",
        Remedy.Calendar => "Set the periods with --period-days, --start-date and --end-date.",
        Remedy.OutsideDates => "Leave such rows out with --outside-dates skip, or change the periods to cover them with --outside-dates fit.",
        Remedy.FirstPeriod => "If the files count periods from 0, say so with --first-period 0.",
        Remedy.Returns => "Leave returns out with --returns skip, or take them off the same period's demand with --returns subtract.",
        Remedy.CreateMissing => "Create what is missing with --create-missing, and set its values with --default TABLE.COLUMN=VALUE.",
        _ => "Round demand up to whole cases with --round-up-to-cases.",
    };

    public ImportMapping Read(ParseResult parsed)
    {
        var mapping = parsed.GetValue(file) is { } path ? FromFile(path) : new ImportMapping();
        var namesSheet = parsed.GetValue(table) is not null || parsed.GetValue(columns) is { Length: > 0 };
        return mapping with
        {
            Sheets = namesSheet ? mapping.Sheets.Insert(0, new SheetMapping { Table = parsed.GetValue(table), Columns = Pairs(parsed, columns, ImmutableDictionary<string, string>.Empty) }) : mapping.Sheets,
            Encoding = parsed.GetValue(encoding) ?? mapping.Encoding,
            DecimalMark = (DecimalMark?)parsed.Choice(decimals) ?? mapping.DecimalMark,
            DateOrder = (DateOrder?)parsed.Choice(dates) ?? mapping.DateOrder,
            PeriodDays = parsed.Whole(periodDays, 1, 366) ?? mapping.PeriodDays,
            StartDate = parsed.Date(startDate) ?? mapping.StartDate,
            EndDate = parsed.Date(endDate) ?? mapping.EndDate,
            OutsideDates = (OutsideDates?)parsed.Choice(outside) ?? mapping.OutsideDates,
            FirstPeriod = parsed.Whole(firstPeriod, 0, 10_000) ?? mapping.FirstPeriod,
            Returns = (Returns?)parsed.Choice(returns) ?? mapping.Returns,
            CreateMissing = parsed.GetValue(create) || parsed.GetValue(defaults) is { Length: > 0 } || mapping.CreateMissing,
            Defaults = Pairs(parsed, defaults, mapping.Defaults),
            RoundUpToCases = parsed.GetValue(roundUp) || mapping.RoundUpToCases,
        };
    }

    private static ImportMapping FromFile(string path)
    {
        try
        {
            return ImportMapping.FromJson(File.ReadAllText(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw RefusalException.Invalid($"The mapping cannot be read: {error.Message}");
        }
    }

    private static ImmutableDictionary<string, string> Pairs(ParseResult parsed, Option<string[]> option, ImmutableDictionary<string, string> pairs)
    {
        foreach (var text in parsed.GetValue(option) ?? [])
        {
            pairs = text.Split('=', 2) is [var key, var value] ? pairs.SetItem(key.Trim(), value.Trim()) : throw Options.Invalid(option, text, option.HelpName!);
        }
        return pairs;
    }
}
