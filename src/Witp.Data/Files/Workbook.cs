using ExcelDataReader;

namespace Witp.Data.Files;

/// <summary>
/// An xlsx or xls file. Its reader only moves forward and scans each sheet that it passes, so one is kept between
/// sheets, and reading them in order costs one pass.
/// </summary>
internal sealed class Workbook(InputFile file) : IDisposable
{
    private (IExcelDataReader Reader, int Sheet)? idle;

    public List<Sheet> Sheets(CancellationToken cancel)
    {
        var sheets = new List<Sheet>();
        for (int index = 0, count = 1; index < count; index++)
        {
            cancel.ThrowIfCancellationRequested();
            var position = index;
            using var rows = Open(position);
            FileLimits.RequireFiles(count = rows.Excel.ResultsCount);
            sheets.Add(new Sheet(file.Name, rows.Excel.Name, rows)
            {
                Lines = rows.Excel.RowCount,
                IsHidden = rows.Excel.VisibleState is "hidden" or "veryhidden",
                Open = () => Open(position),
            });
        }
        return sheets;
    }

    public void Dispose()
    {
        idle?.Reader.Dispose();
        idle = null;
    }

    // A damaged workbook fails inside the reader with almost any kind of exception.
    internal T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (OperationCanceledException or RefusalException or OutOfMemoryException))
        {
            var cause = error is ExcelDataReader.Exceptions.InvalidPasswordException ? "has a password. Save a copy without one" : "is damaged or is not a workbook. Save it again as .xlsx";
            throw new RefusalException(Refusal.Invalid, $"{file.Name} {cause}.", error);
        }
    }

    internal void Return(IExcelDataReader reader, int sheet)
    {
        Dispose();
        idle = (reader, sheet);
    }

    private WorkbookRowReader Open(int sheet) => Guard(() =>
    {
        if (idle?.Sheet >= sheet)
        {
            Dispose();
        }
        var (reader, at) = idle ?? (Create(), 0);
        idle = (reader, at);
        for (; at < sheet; at++)
        {
            idle = (reader, int.MaxValue);
            reader.NextResult();
        }
        idle = null;
        return new WorkbookRowReader(this, reader, sheet);
    });

    private IExcelDataReader Create()
    {
        var western = TextEncodings.Named("windows-1252");
        var stream = file.Open();
        try
        {
            return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { FallbackEncoding = western });
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }
}
