using Witp.Data.Storage;

namespace Witp.Data.Tests.Storage;

public sealed class LoadCacheTests
{
    private readonly LoadCache cache = new(budgetBytes: 1000);
    private readonly List<string> loads = [];

    [Fact]
    public async Task WhatWasUsedLongestAgoMakesRoom()
    {
        foreach (var key in (string[])["a", "b", "a", "c", "a", "b"])
        {
            await GetAsync(key, bytes: 400);
        }

        Assert.Equal(["a", "b", "c", "b"], loads);
    }

    [Fact]
    public async Task OneThingBiggerThanTheBudgetIsStillKept()
    {
        await GetAsync("huge", bytes: 5000);
        await GetAsync("huge", bytes: 5000);

        Assert.Single(loads);
    }

    [Fact]
    public async Task CallersShareALoadAndAFailedOneIsNotKept()
    {
        var slow = new TaskCompletionSource<string>();
        var (first, second) = (cache.GetAsync("a", () => slow.Task, _ => 1), GetAsync("a", bytes: 1));
        slow.SetException(new IOException());

        await Assert.ThrowsAsync<IOException>(() => first);
        await Assert.ThrowsAsync<IOException>(() => second);
        Assert.Equal("a", await GetAsync("a", bytes: 1));
    }

    private Task<string> GetAsync(string key, long bytes) => cache.GetAsync(key, () =>
    {
        loads.Add(key);
        return Task.FromResult(key);
    }, _ => bytes);
}
