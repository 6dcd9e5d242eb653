using System.Buffers.Binary;
using System.Text.Json;

namespace Witp.Web.Runs.Child;

/// <summary>Messages as JSON, each after its length. It has a pipe of its own, since native solvers write to standard output.</summary>
internal sealed class MessagePipe(Stream pipe) : IDisposable
{
    private readonly SemaphoreSlim sending = new(1);

    /// <exception cref="IOException">The other process is gone.</exception>
    public async Task SendAsync(Message message)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(message);
        var length = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, json.Length);
        await sending.WaitAsync();
        try
        {
            await pipe.WriteAsync(length);
            await pipe.WriteAsync(json);
        }
        finally
        {
            sending.Release();
        }
    }

    /// <returns>Null once the other process is gone.</returns>
    public async Task<Message?> ReceiveAsync()
    {
        try
        {
            var length = new byte[sizeof(int)];
            await pipe.ReadExactlyAsync(length);
            var json = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
            await pipe.ReadExactlyAsync(json);
            return JsonSerializer.Deserialize<Message>(json);
        }
        catch (IOException)
        {
            return null;
        }
    }

    public void Dispose() => pipe.Dispose();
}
