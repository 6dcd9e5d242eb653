using System.Collections.Concurrent;
using System.Data.Common;
using System.Security.Claims;
using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;

namespace Witp.Web.Accounts.SignIn;

/// <summary>Ends open pages and hub connections whose session has become void.</summary>
/// <remarks>It asks the database, because the change may come from another web node or from <c>witp user</c>.</remarks>
internal sealed partial class SessionMonitor(IDbContextFactory<WitpDbContext> database, ILogger<SessionMonitor> logger) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);
    private readonly ConcurrentDictionary<Watcher, Session> watchers = new();

    /// <summary>Calls <paramref name="end"/> once, on any thread, when the session becomes void.</summary>
    public IDisposable Watch(ClaimsPrincipal user, Action end)
    {
        var watcher = new Watcher(this, end);
        watchers[watcher] = Session.Of(user);
        return watcher;
    }

    public async Task<bool> IsValidAsync(ClaimsPrincipal user) => (await ValidAmongAsync([Session.Of(user)])).Count > 0;

    public async Task EndVoidSessionsAsync()
    {
        var open = watchers.ToArray();
        if (open.Length == 0)
        {
            return;
        }

        var valid = await ValidAmongAsync([.. open.Select(entry => entry.Value)]);
        foreach (var (watcher, session) in open)
        {
            if (!valid.Contains(session) && watchers.TryRemove(watcher, out _))
            {
                watcher.End();
            }
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        using var stop = stoppingToken.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                await EndVoidSessionsAsync();
            }
            catch (Exception error) when (error is DbException or RefusalException or InvalidOperationException)
            {
                LogCheckFailed(logger, error);
            }
        }
    }

    private async Task<HashSet<Session>> ValidAmongAsync(HashSet<Session> sessions)
    {
        await using var db = await database.CreateDbContextAsync();
        var people = sessions.Select(session => session.PersonId).ToList();
        var stamps = await db.Users.Where(person => people.Contains(person.Id) && !person.Disabled)
            .Select(person => new { person.Id, person.SecurityStamp })
            .ToDictionaryAsync(person => person.Id, person => person.SecurityStamp);

        var now = DateTime.UtcNow;
        var used = sessions.Select(session => session.TokenId).OfType<int>().ToList();
        var tokens = used.Count == 0 ? [] : await db.Set<ApiToken>()
            .Where(token => used.Contains(token.Id) && (token.ExpiresAt == null || token.ExpiresAt > now))
            .Select(token => token.Id).ToHashSetAsync();

        return [.. sessions.Where(session => stamps.TryGetValue(session.PersonId, out var stamp) && stamp == session.Stamp
            && (session.TokenId is not { } id || tokens.Contains(id)))];
    }

    [LoggerMessage(LogLevel.Warning, "Open sessions could not be checked")]
    private static partial void LogCheckFailed(ILogger logger, Exception error);

    private sealed class Watcher(SessionMonitor monitor, Action end) : IDisposable
    {
        public void End() => end();

        public void Dispose() => monitor.watchers.TryRemove(this, out _);
    }
}
