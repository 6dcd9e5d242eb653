namespace Witp.Web.Tests.Surface;

public sealed class LibraryExampleTests
{
    [Fact]
    public void TheExampleFindsAPlanNoDearerThanTheSequentialOne()
    {
        var comparison = LibraryExample.Run();

        Assert.True(comparison.Witp.Best!.Evaluation.IsFeasible);
        Assert.Equal(2000, comparison.Witp.Best.Plan.Outbound.TotalQuantity);
        Assert.True(comparison.Saving >= 0);
    }

    [Fact]
    public void TheDocsShowTheExampleThatIsCompiled()
    {
        var compiled = File.ReadAllText(Repository.PathOf("tests/Witp.Web.Tests/Surface/LibraryExample.cs")).Replace("\n        ", "\n", StringComparison.Ordinal);
        var shown = Assert.Single(Repository.CodeBlocks("docs/library.md", "csharp"));

        Assert.Contains(shown.Replace("using Witp.Solver;\n\n", "", StringComparison.Ordinal), compiled);
    }
}
