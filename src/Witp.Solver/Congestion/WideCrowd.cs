namespace Witp.Solver.Congestion;

/// <summary>Pickers who pass each other freely, and take turns, in the order of arrival, at a face that several must pick at.</summary>
internal sealed class WideCrowd : Crowd
{
    private readonly PickLoop loop;
    private readonly Dice dice;
    private readonly double[] freeAt;

    /// <summary>Each picker's next face and stay there, by the time of arrival.</summary>
    private readonly PriorityQueue<(int Face, double Stay), double> arrivals;

    public WideCrowd(PickLoop loop, int pickers, Dice dice)
    {
        (this.loop, this.dice) = (loop, dice);
        freeAt = new double[loop.Faces];
        arrivals = new(Scatter(loop.Faces, pickers, dice).Select(face => ((face, 0.0), 0.0)));
    }

    public override double Walk(int faces)
    {
        double blocked = 0, busy = 0;
        for (var left = (long)faces * arrivals.Count; left > 0 && arrivals.TryPeek(out var stop, out var arrives);)
        {
            var starts = arrives;
            if (stop.Stay > 0)
            {
                starts = Math.Max(arrives, freeAt[stop.Face]);
                freeAt[stop.Face] = starts + stop.Stay;
            }

            // Faces without a pick delay no one, so the picker goes straight to the next one with a pick, or once round.
            var steps = 0;
            double stay;
            do
            {
                steps++;
                stay = loop.DrawStay(dice);
            }
            while (stay == 0 && steps < loop.Faces);
            arrivals.DequeueEnqueue(((stop.Face + steps) % loop.Faces, stay), starts + stop.Stay + steps);
            blocked += starts - arrives;
            busy += stop.Stay + steps;
            left -= steps;
        }
        return blocked / (blocked + busy);
    }
}
