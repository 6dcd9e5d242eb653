using System.IO.Compression;

namespace Witp.Data.Files;

/// <summary>The sheets in some files, with zips unpacked. A file's kind is told by its content, not by its name.</summary>
/// <remarks>Not safe for several threads.</remarks>
public sealed class SheetSet : IDisposable
{
    private readonly List<Sheet> sheets = [];
    private readonly List<IDisposable> owned = [];
    private long unpacked;

    private SheetSet()
    {
    }

    public IReadOnlyList<Sheet> Sheets => sheets;

    /// <param name="files">CSV, TSV, xlsx, xls and zip files.</param>
    /// <param name="encoding">The encoding of text files that are not Unicode; null to guess.</param>
    /// <param name="cancel">Ends the work.</param>
    /// <exception cref="RefusalException">A file is damaged, is not a table, or is over a limit.</exception>
    public static SheetSet Open(IReadOnlyList<InputFile> files, string? encoding = null, CancellationToken cancel = default)
    {
        FileLimits.RequireFiles(files.Count);
        FileLimits.RequireSize(files.Count == 1 ? files[0].Name : "The files", files.Sum(file => file.Length));
        var set = new SheetSet();
        try
        {
            foreach (var file in files)
            {
                set.Add(file, encoding, inZip: false, cancel);
            }
            return set;
        }
        catch
        {
            set.Dispose();
            throw;
        }
    }

    public void Dispose() => owned.ForEach(resource => resource.Dispose());

    private void Add(InputFile file, string? encoding, bool inZip, CancellationToken cancel)
    {
        try
        {
            switch (Start(file))
            {
                case [(byte)'P', (byte)'K', 3 or 5, _]:
                    AddZip(inZip ? Buffered(file) : file, encoding, inZip, cancel);
                    break;
                case [0xD0, 0xCF, 0x11, 0xE0]:
                    AddWorkbook(inZip ? Buffered(file) : file, cancel);
                    break;
                default:
                    sheets.Add(TextSheets.Open(file, encoding, cancel));
                    break;
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new RefusalException(Refusal.Invalid, error is InvalidDataException ? $"{file.Name} is damaged or incomplete." : $"{file.Name} cannot be read: {error.Message}", error);
        }
        FileLimits.RequireFiles(sheets.Count);
        FileLimits.RequireRows("The files", sheets.Sum(sheet => (long)sheet.Lines));
    }

    private void AddZip(InputFile file, string? encoding, bool inZip, CancellationToken cancel)
    {
        var stream = file.Open();
        owned.Add(stream);
        var zip = new ZipArchive(stream);
        var isWorkbook = zip.GetEntry("xl/workbook.xml") is not null;
        var entries = zip.Entries.Where(entry => isWorkbook || InputFile.MayHoldTable(entry.FullName)).OrderBy(entry => entry.FullName, StringComparer.Ordinal).ToList();

        // Unpacking stops at an entry's stated size, so the stated sizes can be trusted.
        unpacked += entries.Sum(entry => Math.Clamp(entry.Length, 0, 1L << 40));
        FileLimits.RequireSize($"{file.Name}, unpacked", unpacked, FileLimits.MostUnpackedBytes);
        if (isWorkbook)
        {
            FileLimits.RequireSize($"The texts in {file.Name}", zip.GetEntry("xl/sharedStrings.xml")?.Length ?? 0, FileLimits.MostBytesInMemory);
            AddWorkbook(file, cancel);
            return;
        }
        if (inZip || entries.Count == 0 || entries.Exists(entry => entry.IsEncrypted))
        {
            throw RefusalException.Invalid(entries.Exists(entry => entry.IsEncrypted)
                ? $"{file.Name} has a password. Unpack it first."
                : $"{file.Name} holds no CSV files or workbooks. If it is a spreadsheet, save it as .xlsx.");
        }
        FileLimits.RequireFiles(entries.Count);
        entries.ForEach(entry => Add(new InputFile(entry.FullName, entry.Length, entry.Open), encoding, inZip: true, cancel));
    }

    private void AddWorkbook(InputFile file, CancellationToken cancel)
    {
        var workbook = new Workbook(file);
        owned.Add(workbook);
        sheets.AddRange(workbook.Sheets(cancel));
    }

    private static byte[] Start(InputFile file)
    {
        using var stream = file.Open();
        var start = new byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start;
    }

    // A workbook is read out of order, which a zip entry does not allow.
    private static InputFile Buffered(InputFile file)
    {
        FileLimits.RequireSize($"{file.Name}, inside a zip", file.Length, FileLimits.MostBytesInMemory);
        using var stream = file.Open();
        var content = new byte[file.Length];
        stream.ReadExactly(content);
        return InputFile.InMemory(file.Name, content);
    }
}
