namespace Witp.Data.Storage;

/// <summary>
/// Keeps the tables, scenarios and plans that were used last, within one budget of memory, for all pages together.
/// What it holds never changes. Callers who ask for the same thing at once share one load.
/// </summary>
public sealed class LoadCache(long budgetBytes)
{
    // Counting each entry as at least this share of the budget bounds the number of small ones too.
    private const int MostEntries = 64;

    private readonly Lock gate = new();
    private readonly Dictionary<object, LinkedListNode<Entry>> entries = [];
    private readonly LinkedList<Entry> byLastUse = [];
    private long usedBytes;

    /// <param name="key">Compared by value, among the keys for <typeparamref name="T"/>.</param>
    /// <param name="load">Runs on the thread pool, so that a long load does not hold up a page.</param>
    /// <param name="bytesOf">An estimate of the memory that a value takes.</param>
    public async Task<T> GetAsync<T>(object key, Func<Task<T>> load, Func<T, long> bytesOf)
        where T : class
    {
        key = (typeof(T), key);
        LinkedListNode<Entry>? node;
        lock (gate)
        {
            if (entries.TryGetValue(key, out node))
            {
                byLastUse.Remove(node);
            }
            else
            {
                entries[key] = node = new(new Entry(key, Task.Run<object>(async () => await load())));
            }
            byLastUse.AddLast(node);
        }
        try
        {
            var value = (T)await node.Value.Loading;
            Weigh(node, bytesOf(value));
            return value;
        }
        catch
        {
            lock (gate)
            {
                Remove(node);
            }
            throw;
        }
    }

    private void Weigh(LinkedListNode<Entry> node, long bytes)
    {
        lock (gate)
        {
            if (node.List is null || node.Value.Bytes > 0)
            {
                return;
            }
            usedBytes += node.Value.Bytes = Math.Max(bytes, budgetBytes / MostEntries + 1);
            while (usedBytes > budgetBytes && byLastUse.First != node)
            {
                Remove(byLastUse.First!);
            }
        }
    }

    private void Remove(LinkedListNode<Entry> node)
    {
        if (node.List is not null)
        {
            byLastUse.Remove(node);
            entries.Remove(node.Value.Key);
            usedBytes -= node.Value.Bytes;
        }
    }

    private sealed record Entry(object Key, Task<object> Loading)
    {
        public long Bytes { get; set; }
    }
}
