using Witp.Data;

namespace Witp.Testing;

/// <summary>A test on a new workspace. Derive one class for each provider to run it on both.</summary>
public abstract class WorkspaceTest(Provider provider) : IAsyncLifetime
{
    protected Provider Provider => provider;

    protected TestDatabase Workspace { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Workspace = await TestDatabase.CreateAsync(provider);

    public virtual async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await Workspace.DisposeAsync();
    }

    protected static async Task RefusedAsync(Refusal reason, string words, Func<Task> request)
    {
        var refusal = await Assert.ThrowsAsync<RefusalException>(request);
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(reason, refusal.Reason);
    }
}
