using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Witp.Testing;

public static class Eventually
{
    /// <summary>How long anything may take. It only matters when a test fails, so it allows for a very busy machine.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(120);

    public static Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        TrueAsync(() => Task.FromResult(condition()), what);

    public static async Task TrueAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed > Patience)
            {
                throw new TimeoutException($"Never became true: {what}");
            }

            await Task.Delay(50);
        }
    }
}
