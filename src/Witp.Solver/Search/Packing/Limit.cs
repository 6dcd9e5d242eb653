using System.Runtime.CompilerServices;

namespace Witp.Solver;

/// <summary>
/// Something that cases use up: a lane's trucks, a crew's day, space, stock. Packing may overload it for a while, and pays
/// an augmented Lagrangian's charge: the price plus the stiffness times the overload, for each further amount.
/// </summary>
internal struct Limit
{
    public double Load, Capacity, Price, Stiffness;

    public readonly double Pressure => Price + Stiffness * (Load - Capacity);

    public readonly bool IsBroken => Load > Capacity + 1e-7;

    /// <summary>The charge for adding an amount, once <paramref name="earlier"/> has been added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Charge(double amount, double earlier = 0)
    {
        double before = Price + Stiffness * (Load - Capacity + earlier), after = before + Stiffness * amount;
        return before <= 0 && after <= 0 ? 0
            : before >= 0 && after >= 0 ? amount * 0.5 * (before + after)
            : (after > 0 ? after * after : -before * before) / (2 * Stiffness);
    }

    /// <summary>The charge that this much more capacity would lift.</summary>
    public readonly double Relief(double capacity) => -Charge(-Math.Min(capacity, 1e100));
}

/// <summary>Receives what one case uses of each limit. Implemented by structs, so that the calls are compiled away.</summary>
internal interface ITally
{
    void Add(int limit, double amount);
}

internal struct ChargeTally(Limit[] limits) : ITally
{
    public double Sum;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int limit, double amount) => Sum += limits[limit].Charge(amount);
}

internal readonly struct LoadTally(Limit[] limits, double cases) : ITally
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int limit, double amount) => limits[limit].Load += cases * amount;
}
