using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Witp.Testing;

/// <summary>A private PostgreSQL on loopback, started on first use. It ends, and removes its files, when this process does.</summary>
public static class PostgresCluster
{
    // The shell waits for its standard input to close, which happens however this process ends.
    private const string Script = """
        set -e
        data=$(mktemp -d "${TMPDIR:-/tmp}/witp-postgres-XXXXXX")
        trap 'rm -rf "$data"' EXIT
        echo "$WITP_PASSWORD" > "$data/password"
        "$1/initdb" --pgdata "$data/cluster" --username witp --pwfile "$data/password" --auth password --encoding UTF8 --locale C --no-sync > "$data/log"
        "$1/pg_ctl" start --wait --silent --pgdata "$data/cluster" --log "$data/log" \
            --options "-h 127.0.0.1 -p $2 -c unix_socket_directories= -c max_connections=300 $3" < /dev/null || { cat "$data/log" >&2; exit 1; }
        trap '"$1/pg_ctl" stop --silent --mode immediate --pgdata "$data/cluster"; rm -rf "$data"' EXIT
        trap exit INT TERM
        echo ready
        read -r _ || true
        """;

    private static readonly Lazy<Task<(Process Shell, string Server)>> Running = new(StartAsync);

    /// <summary>Whether commits wait for the disk, as they must for a measurement. Set it before first use.</summary>
    public static bool Durable { get; set; }

    /// <summary>The connection string of a database that does not exist yet.</summary>
    public static async Task<string> NewDatabaseAsync() => $"{(await Running.Value).Server};Database=test_{Guid.NewGuid():N}";

    /// <summary>Cuts every connection to a database, as a restart of the server would.</summary>
    public static async Task DisconnectAllAsync(string connectionString)
    {
        await using var connection = new NpgsqlConnection(connectionString + ";Pooling=false");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()", connection);
        await command.ExecuteNonQueryAsync();
    }

    private static async Task<(Process, string)> StartAsync()
    {
        var (port, password) = (FreePort(), Guid.NewGuid().ToString("N"));
        var start = new ProcessStartInfo("/bin/sh", ["-c", Script, "postgres", Binaries(), $"{port}", Durable ? "" : "-c fsync=off"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = "/",
            Environment = { ["WITP_PASSWORD"] = password },
        };
        if (Environment.IsPrivilegedProcess)
        {
            // PostgreSQL refuses to run as root.
            start.UserName = "postgres";
            start.Environment.Remove("TMPDIR");
        }
        var shell = Process.Start(start)!;
        return await shell.StandardOutput.ReadLineAsync() == "ready"
            ? (shell, $"Host=127.0.0.1;Port={port};Username=witp;Password={password}")
            : throw new InvalidOperationException($"PostgreSQL did not start:\n{await shell.StandardError.ReadToEndAsync()}");
    }

    private static string Binaries()
    {
        const string Debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(Debian) ? Directory.GetDirectories(Debian).OrderDescending().Select(version => Path.Combine(version, "bin")) : [];
        return Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Concat(versions).FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")))
            ?? throw new InvalidOperationException("PostgreSQL is not installed. `node test.mjs` installs it.");
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
