using System.Globalization;
using System.IO.Compression;
using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Data.Export;

/// <summary>Writes one file of a folder or zip.</summary>
internal delegate void FileSink(string name, Action<Stream> write);

internal static class CsvOutput
{
    public static void ToZip(Stream stream, Action<FileSink> write)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        write((name, content) =>
        {
            using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            content(entry);
        });
    }

    /// <summary>Files replace those of the same name only once all are complete.</summary>
    public static void ToFolder(string folder, Action<FileSink> write)
    {
        Directory.CreateDirectory(folder);
        var files = new List<PendingFile>();
        try
        {
            write((name, content) =>
            {
                files.Add(new PendingFile(Path.Combine(folder, name)));
                content(files[^1].Stream);
            });
            files.ForEach(file => file.Commit());
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    public static void Write(FileSink sink, OutputTable table, CsvForm form, CancellationToken cancel) => sink($"{table.Name.ToLowerInvariant()}.csv", stream =>
    {
        using var csv = new CsvWriter(stream, form);
        csv.WriteRow([.. table.Columns.Select(column => (Cell)column.Heading)]);
        int[] dates = [.. Enumerable.Range(0, table.Columns.Count).Where(i => table.Columns[i].Format == CellFormat.Date)];
        var days = new Dictionary<double, string>();
        foreach (var row in table.Rows)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var i in dates)
            {
                row[i] = row[i].Number is not { } day ? row[i] : days.GetValueOrDefault(day) ?? (days[day] = DateOnly.FromDayNumber((int)day).ToString(Column.DateFormat, CultureInfo.InvariantCulture));
            }
            csv.WriteRow(row);
        }
    });
}
