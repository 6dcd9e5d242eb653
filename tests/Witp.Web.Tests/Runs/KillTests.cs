namespace Witp.Web.Tests.Runs;

public sealed class KillTests
{
    [Fact]
    public async Task NothingConfirmedIsLostWhenTheServerOrASolverIsKilled() =>
        TestContext.Current.TestOutputHelper!.WriteLine(await KillTrial.RunAsync(kills: 3, seed: 1));
}
