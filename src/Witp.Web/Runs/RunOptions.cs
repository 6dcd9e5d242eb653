using Witp.Data;

namespace Witp.Web.Runs;

/// <summary>The <c>Witp:Runs</c> section of the configuration.</summary>
internal sealed class RunOptions
{
    /// <summary>How many runs this process carries out at once. A web node with 0 leaves them all to workers.</summary>
    public int Slots { get; set; } = 2;

    /// <summary>The threads of each run.</summary>
    public int Threads { get; set; } = Environment.ProcessorCount;

    /// <summary>The memory cap of each run; 0 shares three quarters of the machine's memory among the slots.</summary>
    public int MemoryMegabytes { get; set; }

    public double LongestTimeLimitSeconds { get; set; } = 24 * 3600;

    /// <summary>How long after its time limit a run's process is killed. Loading and saving count against this.</summary>
    public double GraceSeconds { get; set; } = 60;

    /// <summary>How long a worker may be silent before another takes over its runs.</summary>
    public double TakeOverSeconds { get; set; } = 20;

    public long MemoryBytes => MemoryMegabytes > 0 ? MemoryMegabytes * (1L << 20) : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3 / Math.Max(1, Slots);

    public static RunOptions From(IConfiguration configuration)
    {
        try
        {
            var options = configuration.GetSection("Witp:Runs").Get<RunOptions>() ?? new();
            return options is { Slots: >= 0, Threads: > 0, MemoryMegabytes: >= 0, LongestTimeLimitSeconds: > 0 and <= 1e6, GraceSeconds: >= 0 and <= 1e6, TakeOverSeconds: >= 1 and <= 1e6 }
                ? options
                : throw RefusalException.Invalid("The Witp:Runs settings must not be negative; Threads, LongestTimeLimitSeconds and TakeOverSeconds must be at least 1, and times at most 1,000,000.");
        }
        catch (InvalidOperationException error)
        {
            throw RefusalException.Invalid(error.Message);
        }
    }
}
