namespace Witp.Solver.Congestion;

/// <summary>Pickers at work in a <see cref="PickLoop"/>.</summary>
internal abstract class Crowd
{
    /// <summary>Goes on until the pickers have walked about this many faces each.</summary>
    /// <returns>The share of that time in which they were blocked.</returns>
    public abstract double Walk(int faces);

    /// <summary>Different faces drawn at random, in rising order.</summary>
    protected static int[] Scatter(int faces, int pickers, Dice dice)
    {
        int[] all = [.. Enumerable.Range(0, faces)];
        dice.Shuffle(all);
        return [.. all[..pickers].Order()];
    }
}
