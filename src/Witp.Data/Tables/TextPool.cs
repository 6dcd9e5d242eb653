namespace Witp.Data.Tables;

/// <summary>Numbers the different texts of a column in the order in which they appear. The blank is 0.</summary>
internal sealed class TextPool
{
    private readonly Dictionary<string, int> codes = new() { [""] = 0 };
    private readonly List<string> texts = [""];
    private int[] packed = [];

    public int Count => texts.Count;

    public string this[int code] => texts[code];

    public int Add(string text)
    {
        if (!codes.TryGetValue(text, out var code))
        {
            codes.Add(text, code = texts.Count);
            texts.Add(text);
        }
        return code;
    }

    /// <summary>Renumbers the rows' codes so that they stand on their own.</summary>
    public ChunkColumn Pack(ReadOnlySpan<int> rows)
    {
        if (packed.Length < texts.Count)
        {
            packed = new int[2 * texts.Count];
        }
        var used = new List<string>();
        var local = new ushort[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            if (packed[rows[i]] == 0)
            {
                used.Add(texts[rows[i]]);
                packed[rows[i]] = used.Count;
            }
            local[i] = (ushort)(packed[rows[i]] - 1);
        }
        foreach (var code in rows)
        {
            packed[code] = 0;
        }
        return new ChunkColumn(null, local, [.. used]);
    }
}
