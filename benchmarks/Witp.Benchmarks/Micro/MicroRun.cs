using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Witp.Benchmarks;

internal static class MicroRun
{
    /// <exception cref="InvalidOperationException">A benchmark failed.</exception>
    public static Section Run()
    {
        // In process, since the usual toolchain builds the solver again for each run.
        var job = BenchmarkDotNet.Jobs.Job.ShortRun.WithIterationCount(5).WithToolchain(InProcessEmitToolchain.Instance);
        var summary = BenchmarkRunner.Run<HotLoops>(ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogger(ConsoleLogger.Default));
        if (summary.Reports.IsEmpty || summary.Reports.Any(report => report.ResultStatistics is null))
        {
            throw new InvalidOperationException("A micro-benchmark failed; the log above says why.");
        }
        return Section.Of("micro", Section.Table("On `large` | Mean | Standard deviation | Allocated", 1, summary.Reports.Select(report => (string[])
        [
            report.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\''),
            $"{report.ResultStatistics!.Mean / 1000:N1} µs",
            $"{report.ResultStatistics.StandardDeviation / 1000:N1} µs",
            $"{report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase):N0} B",
        ])));
    }
}
