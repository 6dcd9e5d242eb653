using Witp.Solver;

namespace Witp.Data.Storage;

/// <summary>The stored form of a plan: keys as differences, then quantities, each in as few bytes as it needs.</summary>
public static class PlanCodec
{
    private const byte Version = 1;

    public static byte[] Pack(Plan plan)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        writer.Write(Version);
        Write(writer, plan.Inbound.Rows);
        Write(writer, plan.Outbound.Rows);
        Write(writer, plan.Putaway);
        Write(writer, plan.Picking);
        return Compression.Pack(buffer.GetBuffer().AsSpan(0, (int)buffer.Length));
    }

    public static Plan Unpack(byte[] packed)
    {
        using var reader = new BinaryReader(new MemoryStream(Compression.Unpack(packed)));
        return reader.ReadByte() == Version
            ? new Plan(ReadFlows(reader), ReadFlows(reader), ReadCrew(reader), ReadCrew(reader))
            : throw new InvalidDataException("This plan was stored by a newer version of Witp.");
    }

    private static void Write(BinaryWriter writer, ReadOnlySpan<Flow> rows)
    {
        writer.Write7BitEncodedInt(rows.Length);
        var previous = default(Flow);
        foreach (var row in rows)
        {
            writer.Write7BitEncodedInt(row.Site - previous.Site);
            writer.Write7BitEncodedInt(row.Product - previous.Product);
            writer.Write7BitEncodedInt(row.Period);
            previous = row;
        }
        foreach (var row in rows)
        {
            writer.Write7BitEncodedInt(row.Quantity);
        }
    }

    private static FlowTable ReadFlows(BinaryReader reader)
    {
        var rows = new Flow[reader.Read7BitEncodedInt()];
        var previous = default(Flow);
        foreach (ref var row in rows.AsSpan())
        {
            row = previous = new Flow(previous.Site + reader.Read7BitEncodedInt(), previous.Product + reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt(), 0);
        }
        foreach (ref var row in rows.AsSpan())
        {
            row = row with { Quantity = reader.Read7BitEncodedInt() };
        }
        return FlowTable.Adopt(rows, rows.Length);
    }

    private static void Write(BinaryWriter writer, Crew crew)
    {
        writer.Write7BitEncodedInt(crew.Permanent);
        writer.Write7BitEncodedInt(crew.Temporary.Length);
        foreach (var workers in crew.Temporary)
        {
            writer.Write7BitEncodedInt(workers);
        }
    }

    private static Crew ReadCrew(BinaryReader reader) =>
        new(reader.Read7BitEncodedInt(), [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => reader.Read7BitEncodedInt())]);
}
