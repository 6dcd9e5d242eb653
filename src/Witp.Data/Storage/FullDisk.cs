using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;

namespace Witp.Data.Storage;

/// <summary>Turns the providers' errors for a full disk into one refusal, wherever a write meets it.</summary>
internal sealed class FullDisk : IDbCommandInterceptor, IDbTransactionInterceptor, ISaveChangesInterceptor
{
    private const int SqliteFull = 13;
    private const int SqliteWriteFailed = 778;
    private const int SqliteIndexCannotGrow = 4874;

    public static FullDisk Interceptor { get; } = new();

    public static void ThrowIfCauseOf(Exception error)
    {
        var cause = error.GetBaseException();
        if (cause is SqliteException { SqliteErrorCode: SqliteFull }
            or SqliteException { SqliteExtendedErrorCode: SqliteWriteFailed or SqliteIndexCannotGrow }
            or PostgresException { SqlState: PostgresErrorCodes.DiskFull })
        {
            throw new RefusalException(Refusal.OutOfSpace, "The disk is full, so this was not saved. Everything saved earlier is safe. Free some space on the server and try again.", cause);
        }
    }

    public void CommandFailed(DbCommand command, CommandErrorEventData eventData) => ThrowIfCauseOf(eventData.Exception);

    public void TransactionFailed(DbTransaction transaction, TransactionErrorEventData eventData) => ThrowIfCauseOf(eventData.Exception);

    public void SaveChangesFailed(DbContextErrorEventData eventData) => ThrowIfCauseOf(eventData.Exception);

    public Task CommandFailedAsync(DbCommand command, CommandErrorEventData eventData, CancellationToken cancellationToken = default) => Check(eventData);

    public Task TransactionFailedAsync(DbTransaction transaction, TransactionErrorEventData eventData, CancellationToken cancellationToken = default) => Check(eventData);

    public Task SaveChangesFailedAsync(DbContextErrorEventData eventData, CancellationToken cancellationToken = default) => Check(eventData);

    private static Task Check(IErrorEventData failure)
    {
        ThrowIfCauseOf(failure.Exception);
        return Task.CompletedTask;
    }
}
