using Witp.Benchmarks;

namespace Witp.Solver.Tests.Benchmarks;

public sealed class ReportingTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void ASectionReplacesOnlyItsOwnFigures()
    {
        var page = Page("Before\n<!-- a -->\nold\n<!-- /a -->\n<!-- b -->\nkept\n<!-- /b -->\n");

        (Section.Of("a", "new") with { Attachment = ("images/a.svg", "<svg/>") }).WriteTo(page, "here");

        Assert.Equal("Before\n<!-- a -->\nnew\n\n<sub>here</sub>\n\n<!-- /a -->\n<!-- b -->\nkept\n<!-- /b -->\n", File.ReadAllText(page.FullName));
        Assert.Equal("<svg/>", File.ReadAllText(Path.Combine(folder.FullName, "images", "a.svg")));
    }

    [Fact]
    public void APageWithoutMarkersIsLeftAlone()
    {
        var page = Page("Prose");

        Assert.Contains("<!-- a -->", Assert.Throws<InvalidDataException>(() => Section.Of("a", "new").WriteTo(page, "here")).Message);
        Assert.Equal("Prose", File.ReadAllText(page.FullName));
    }

    [Theory]
    [InlineData("holds", 0.1, 0.1, 0)]
    [InlineData("mostly holds", 0.1, 0.1, -0.1)]
    [InlineData("holds in some cases", 0.1, 0, 0)]
    [InlineData("does not hold", 0.0005, 0, -0.1)]
    public void AVerdictFollowsThePairs(string verdict, double first, double second, double third) =>
        Assert.Equal($"**{verdict}**", new Claim("", "", [(0, first), (0, second), (0, third), (null, 1)]).Row()[1]);

    [Fact]
    public void RunsThatNeverReachACostCountAsTheSlowest()
    {
        Assert.StartsWith("3", Witp.Benchmarks.Cells.MedianSeconds([3, null, 1]));
        Assert.Equal("not reached (1 of 3 did)", Witp.Benchmarks.Cells.MedianSeconds([null, null, 1]));
    }

    [Fact]
    public void ATraceTellsTheCostAtATimeAndTheTimeToACost()
    {
        var trace = new Trace([new(1, null, 5), new(2, 30, 5), new(4, 20, 9)], new SolveResult(Approach.Witp, SolveStatus.Feasible, null, 9, TimeSpan.FromSeconds(5)));

        Assert.Equal([null, null, 30, 20], ((double[])[0.5, 1.5, 3.9, 4]).Select(trace.CostAt));
        Assert.Equal([2, 4, null, null], ((double?[])[30, 29, 19, null]).Select(trace.SecondsTo));
    }

    private FileInfo Page(string text)
    {
        var path = Path.Combine(folder.FullName, "page.md");
        File.WriteAllText(path, text);
        return new FileInfo(path);
    }
}
