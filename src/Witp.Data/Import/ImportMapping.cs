using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>What to do with negative demand.</summary>
public enum Returns
{
    Skip,

    /// <summary>Take it off the same store's demand for the product in the same period, down to 0.</summary>
    Subtract,
}

/// <summary>What to do with dated rows that lie outside the scenario's periods.</summary>
public enum OutsideDates
{
    Skip,

    /// <summary>Change the scenario's periods to cover them.</summary>
    Fit,
}

/// <summary>How to read some files. Whatever it leaves open is guessed, or asked where a guess could be wrong.</summary>
public sealed record ImportMapping
{
    public ImmutableList<SheetMapping> Sheets { get; init; } = [];

    /// <summary>For text files that are not Unicode.</summary>
    public string? Encoding { get; init; }
    public DecimalMark? DecimalMark { get; init; }
    public DateOrder? DateOrder { get; init; }

    /// <summary>The days that dated rows are summed into.</summary>
    public int? PeriodDays { get; init; }

    /// <summary>The first day of the first period; dated rows before it are left out.</summary>
    public DateOnly? StartDate { get; init; }

    /// <summary>Dated rows after this day are left out.</summary>
    public DateOnly? EndDate { get; init; }

    /// <summary>The number in the files that stands for the first period.</summary>
    public int? FirstPeriod { get; init; }
    public OutsideDates? OutsideDates { get; init; }
    public Returns? Returns { get; init; }

    /// <summary>Whether to keep the rows that the files do not mention, rather than replace whole tables.</summary>
    public bool Merge { get; init; }

    /// <summary>Whether to create unknown stores, products and vendors, and missing settings, from defaults.</summary>
    public bool CreateMissing { get; init; }

    /// <summary>Values for what is created, by keys such as <c>stores.truck_cost</c> and <c>settings.pick_rate</c>.</summary>
    public ImmutableDictionary<string, string> Defaults { get; init; } = ImmutableDictionary<string, string>.Empty;
    public bool RoundUpToCases { get; init; }

    /// <exception cref="RefusalException">The text is not a mapping.</exception>
    public static ImportMapping FromJson(string json)
    {
        try
        {
            var mapping = JsonSerializer.Deserialize<ImportMapping>(json, Json.Options);
            return mapping is null || mapping.Sheets.Any(sheet => sheet is null || sheet.Columns.Values.Concat(sheet.Values.Values).Contains(null))
                ? throw RefusalException.Invalid("The mapping has a null where a value belongs.")
                : mapping;
        }
        catch (JsonException error)
        {
            throw new RefusalException(Refusal.Invalid, $"The mapping cannot be read at line {error.LineNumber + 1}, {error.Path}: a name or value there is unknown or misplaced.", error);
        }
    }

    /// <summary>The mapping with this in place of what it said about the same sheet.</summary>
    public ImportMapping WithSheet(SheetMapping sheet) => this with { Sheets = Sheets.RemoveAll(other => other.Sheet == sheet.Sheet).Insert(0, sheet) };

    public string ToJson() => JsonSerializer.Serialize(this, Json.Options);

    // A class of its own, so that a command without a mapping never loads the serializer.
    private static class Json
    {
        public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
        {
            WriteIndented = true,
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            RespectNullableAnnotations = true,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false), new NumberAsText() },
        };
    }

    private sealed class NumberAsText : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number ? System.Text.Encoding.UTF8.GetString(reader.ValueSpan) : reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(value);
    }
}

/// <summary>Corrections to the guess for one sheet.</summary>
public sealed record SheetMapping
{
    /// <summary>The <see cref="Table"/> of a sheet that is not to be read.</summary>
    public const string Skip = "none";

    /// <summary>A file's or sheet's name. If no sheet has it, this applies to those that have the named columns.</summary>
    public string? Sheet { get; init; }
    public string? Table { get; init; }

    /// <summary>The row with the column headings, from 1; 0 if there is none.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>The heading in the file for each column of the table; empty for one that is not to be read.</summary>
    public ImmutableDictionary<string, string> Columns { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>One value for all rows, for columns that the file lacks.</summary>
    public ImmutableDictionary<string, string> Values { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>The first heading of periods that run across the columns; empty to say that they do not.</summary>
    public string? FirstPeriodColumn { get; init; }
    public string? LastPeriodColumn { get; init; }
}
