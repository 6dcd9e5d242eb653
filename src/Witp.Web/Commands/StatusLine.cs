namespace Witp.Web.Commands;

/// <summary>One line of progress that is redrawn in place on a terminal, and not shown at all in a file or pipe.</summary>
internal sealed class StatusLine : IDisposable
{
    private readonly Lock gate = new();
    private readonly Timer? timer;
    private Func<string>? text;
    private int drawn;

    public StatusLine()
    {
        if (!Console.IsErrorRedirected)
        {
            timer = new Timer(_ => Draw(), null, 200, 200);
        }
    }

    /// <param name="current">Called at each redraw, on another thread.</param>
    public void Show(Func<string> current) => text = current;

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            text = null;
            if (drawn > 0)
            {
                Console.Error.Write($"\r{new string(' ', drawn)}\r");
            }
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (text?.Invoke() is { } line)
            {
                // A line that wraps cannot be redrawn.
                var room = (Console.IsOutputRedirected || Console.WindowWidth <= 0 ? 80 : Console.WindowWidth) - 1;
                var padded = Terminal.Printable(line).PadRight(drawn);
                drawn = Math.Min(padded.Length, room);
                Console.Error.Write($"\r{padded[..drawn]}");
            }
        }
    }
}
