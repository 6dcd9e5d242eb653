using System.Data.Common;

namespace Witp.Web.Runs;

/// <summary>Lets a run and its viewers outlast a restart of the database.</summary>
internal static class Transient
{
    private const int MostTries = 60;

    public static async Task<T> RetryAsync<T>(Func<Task<T>> work, CancellationToken cancel)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                return await work();
            }
            catch (Exception error) when (tries < MostTries && IsTransient(error))
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            }
        }
    }

    private static bool IsTransient(Exception? error) => error is not null && (error is DbException { IsTransient: true } || IsTransient(error.InnerException));
}
