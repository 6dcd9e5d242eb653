using System.Buffers;
using System.Globalization;
using System.Text;
using Witp.Data.Tables;

namespace Witp.Data.Files;

public enum CsvForm
{
    /// <summary>For programs: UTF-8 without a mark, and every text as it is.</summary>
    Clean,

    /// <summary>For people: UTF-8 with the mark that Excel needs, and an apostrophe before text that would run as a formula.</summary>
    Spreadsheet,
}

/// <summary>Writes commas, decimal points and line feeds, straight to bytes. It leaves the stream open.</summary>
public sealed class CsvWriter : IDisposable
{
    private const int LongestNumber = 40;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t|");

    private readonly Stream stream;
    private readonly CsvForm form;
    private readonly byte[] buffer = new byte[1 << 16];
    private readonly Dictionary<string, byte[]> encodings = [];
    private int length;
    private bool inRow;

    public CsvWriter(Stream stream, CsvForm form)
    {
        (this.stream, this.form) = (stream, form);
        if (form == CsvForm.Spreadsheet)
        {
            Append(Encoding.UTF8.Preamble);
        }
    }

    public void WriteRow(params ReadOnlySpan<Cell> cells)
    {
        foreach (var cell in cells)
        {
            if (cell.Number is { } number)
            {
                Write(number);
            }
            else
            {
                Write(cell.Text is not { } text ? [] : encodings.GetValueOrDefault(text) ?? (encodings[text] = Encode(text)));
            }
        }
        EndRow();
    }

    public void Dispose() => Flush();

    /// <summary>A text as it stands in the file, for one that is written many times.</summary>
    internal byte[] Encode(string text)
    {
        text = FormulaGuard.Protect(text, form == CsvForm.Spreadsheet);
        return Encoding.UTF8.GetBytes(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    internal void Write(byte[] encoded)
    {
        StartCell();
        Append(encoded);
    }

    internal void Write(int number)
    {
        StartCell();
        number.TryFormat(buffer.AsSpan(length), out var written, provider: CultureInfo.InvariantCulture);
        length += written;
    }

    /// <summary>NaN is a blank.</summary>
    internal void Write(double number)
    {
        if (number == (int)number)
        {
            Write((int)number);
            return;
        }
        StartCell();
        if (!double.IsNaN(number))
        {
            number.TryFormat(buffer.AsSpan(length), out var written, provider: CultureInfo.InvariantCulture);
            length += written;
        }
    }

    internal void EndRow()
    {
        Append("\n"u8);
        inRow = false;
    }

    private void StartCell()
    {
        if (length + LongestNumber > buffer.Length)
        {
            Flush();
        }
        if (inRow)
        {
            buffer[length++] = (byte)',';
        }
        inRow = true;
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (bytes.TryCopyTo(buffer.AsSpan(length)))
        {
            length += bytes.Length;
            return;
        }
        Flush();
        stream.Write(bytes);
    }

    private void Flush()
    {
        var count = length;
        length = 0;
        stream.Write(buffer, 0, count);
    }
}
