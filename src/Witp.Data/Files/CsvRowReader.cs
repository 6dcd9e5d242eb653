using Sylvan.Data.Csv;

namespace Witp.Data.Files;

internal sealed class CsvRowReader(string fileName, TextReader text, char separator) : RowReader
{
    private const int LongestRow = 1 << 20;

    private CsvDataReader? csv;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            var cell = column < Count ? csv!.GetFieldSpan(column) : [];
            return cell.IsEmpty || (cell[0] is > ' ' and < '\u0080' && cell[^1] is > ' ' and < '\u0080') ? cell : Trimmed(cell);
        }
    }

    public override bool Read()
    {
        try
        {
            csv ??= CsvDataReader.Create(text, new CsvDataReaderOptions
            {
                HasHeaders = false,
                Delimiter = separator,

                // People leave the quote in 12" pipe as it is, and a code may start with #.
                CsvStyle = CsvStyle.Lax,
                Comment = '\uFFFF',
                BufferSize = 1 << 15,
                MaxBufferSize = LongestRow,
            });
            if (!csv.Read())
            {
                return false;
            }
        }
        catch (CsvFormatException)
        {
            throw RefusalException.Invalid($"{fileName}, row {Row + 1}: the row does not end. A quotation mark may be left open.");
        }
        catch (InvalidDataException)
        {
            throw RefusalException.Invalid($"{fileName} is damaged.");
        }
        (Row, Count) = (Row + 1, csv.RowFieldCount);
        if (csv.GetRawRecordSpan() is [.., '\n' or '\r'] raw && Count > 0 && csv.GetFieldSpan(Count - 1) is [.., '\n' or '\r'] && !raw.TrimEnd().EndsWith('"'))
        {
            throw RefusalException.Invalid($"{fileName}, row {Row}: a quotation mark is left open, which swallows the rest of the file.");
        }
        return true;
    }

    public override void Dispose()
    {
        csv?.Dispose();
        text.Dispose();
    }

    // The parser sees no quotes after a space, as in: a, "b". Files that were joined carry a byte-order mark inside.
    private static ReadOnlySpan<char> Trimmed(ReadOnlySpan<char> cell) =>
        cell[0] == ' ' && cell.Trim() is ['"', .. var quoted, '"'] ? quoted.Trim() : cell.Trim("\uFEFF\u200B\0\u001A").Trim();
}
