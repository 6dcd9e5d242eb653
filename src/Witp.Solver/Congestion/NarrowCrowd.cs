namespace Witp.Solver.Congestion;

/// <summary>
/// Pickers who cannot pass. One sets off for the next face when done picking, but no sooner than the picker ahead sets
/// off from it. That one recurrence gives every departure, so no clock has to tick and no events have to be sorted.
/// </summary>
internal sealed class NarrowCrowd : Crowd
{
    private readonly PickLoop loop;
    private readonly Dice dice;

    /// <summary>When each picker is ready to walk on. Each follows the one before, and the first follows the last.</summary>
    private readonly double[] ready;

    /// <summary>For each picker, when the one ahead left each of the faces between them.</summary>
    private readonly Queue<double>[] freedAhead;

    public NarrowCrowd(PickLoop loop, int pickers, Dice dice)
    {
        (this.loop, this.dice) = (loop, dice);
        var faces = Scatter(loop.Faces, pickers, dice);
        int[] emptyAhead = [.. faces.Select((face, i) => (faces[(i + 1) % pickers] - face - 1 + loop.Faces) % loop.Faces).Reverse()];

        // The first to move needs an empty face ahead, and with fewer pickers than faces someone has one.
        var first = Array.FindIndex(emptyAhead, empty => empty > 0);
        freedAhead = [.. emptyAhead[first..].Concat(emptyAhead[..first]).Select(empty => new Queue<double>(new double[empty]))];
        ready = new double[pickers];
    }

    public override double Walk(int faces)
    {
        double blocked = 0, busy = 0;
        for (var face = 0; face < faces; face++)
        {
            for (var picker = 0; picker < ready.Length; picker++)
            {
                var leaves = Math.Max(ready[picker], freedAhead[picker].Dequeue());
                freedAhead[picker + 1 < ready.Length ? picker + 1 : 0].Enqueue(leaves);
                var work = 1 + loop.DrawStay(dice);
                blocked += leaves - ready[picker];
                busy += work;
                ready[picker] = leaves + work;
            }
        }
        return blocked / (blocked + busy);
    }
}
