using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Witp.Data.Files;

namespace Witp.Data.Import;

/// <summary>How a person last imported a sheet with certain headings.</summary>
/// <param name="OwnerId">The person.</param>
/// <param name="Signature">Stands for the headings, without those of periods, which change from one export to the next.</param>
/// <param name="Table">The table that it held.</param>
/// <param name="Json">An <see cref="ImportMapping"/> with that one sheet.</param>
public sealed record SavedMapping(Guid OwnerId, string Signature, string Table, string Json)
{
    /// <summary>What is worth keeping of an import. How numbers and dates are spelt is not: each file must show that itself.</summary>
    public static IEnumerable<SavedMapping> Of(Guid ownerId, ImportMapping mapping, IEnumerable<SheetLayout> layouts) =>
        from layout in layouts
        where layout is { Table: not null, HeaderRow: > 0 }
        let kept = new ImportMapping
        {
            Sheets = [layout.Given with { Sheet = null, Table = layout.Table!.Name, HeaderRow = null }],
            PeriodDays = mapping.PeriodDays,
            Returns = mapping.Returns,
            CreateMissing = mapping.CreateMissing,
            Defaults = mapping.Defaults,
        }
        select new SavedMapping(ownerId, SignatureOf(layout.Sheet.Sample[layout.HeaderRow - 1]), layout.Table!.Name, kept.ToJson());

    /// <summary>One for each of the sheet's first rows, since any may hold the headings.</summary>
    public static IEnumerable<string> SignaturesOf(Sheet sheet) => sheet.Sample.Select(SignatureOf);

    /// <summary>The mapping with this one applied to a sheet.</summary>
    public ImportMapping ApplyTo(Sheet sheet, ImportMapping mapping)
    {
        var saved = ImportMapping.FromJson(Json);
        return mapping.WithSheet(saved.Sheets[0] with { Sheet = sheet.Label, HeaderRow = SignaturesOf(sheet).ToList().IndexOf(Signature) + 1 }) with
        {
            PeriodDays = saved.PeriodDays ?? mapping.PeriodDays,
            Returns = saved.Returns ?? mapping.Returns,
            CreateMissing = saved.CreateMissing || mapping.CreateMissing,
            Defaults = mapping.Defaults.SetItems(saved.Defaults),
        };
    }

    private static string SignatureOf(string[] headings)
    {
        var periods = PeriodHeadings.Find(headings);
        var named = headings.Where((heading, i) => heading.Length > 0 && !periods.Contains(i)).Select(Headings.Plain).Order(StringComparer.Ordinal);
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', named) + (periods.Count > 0 ? "\n+" : ""))));
    }
}

internal sealed class SavedMappingConfiguration : IEntityTypeConfiguration<SavedMapping>
{
    public void Configure(EntityTypeBuilder<SavedMapping> builder) => builder.ToTable("SavedMappings").HasKey(saved => new { saved.OwnerId, saved.Signature });
}
