using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Witp.Solver;

/// <summary>
/// Costs by lag in one SIMD vector: element k is for handling goods k periods before they are due, and the last element is a
/// lower bound for that lag and all longer ones.
/// </summary>
internal static class LagCosts
{
    public const int Far = 7;

    public static Vector256<float> Lags => Vector256<float>.Indices;

    /// <summary>For each lag, the least cost at that lag or a longer one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> OrEarlier(Vector256<float> costs)
    {
        costs = Vector256.MinNative(costs, Vector256.Shuffle(costs, Vector256.Create(1, 2, 3, 4, 5, 6, 7, 7)));
        costs = Vector256.MinNative(costs, Vector256.Shuffle(costs, Vector256.Create(2, 3, 4, 5, 6, 7, 7, 7)));
        return Vector256.MinNative(costs, Vector256.Shuffle(costs, Vector256.Create(4, 5, 6, 7, 7, 7, 7, 7)));
    }

    /// <summary>The first lag from <paramref name="least"/> on that has the least cost, and that cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Lag, float Cost) Cheapest(Vector256<float> costs, int least)
    {
        var cost = Vector256.ShuffleNative(OrEarlier(costs), Vector256.Create(least));
        return (least + System.Numerics.BitOperations.TrailingZeroCount((Vector256.Equals(costs, cost).ExtractMostSignificantBits() | 1u << Far) >> least), cost.ToScalar());
    }

    /// <summary>For each lag, the sum of the steps before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Accumulate(Vector256<float> steps)
    {
        steps = Vector256.Shuffle(steps, Vector256.Create(8, 0, 1, 2, 3, 4, 5, 6));
        steps += Vector256.Shuffle(steps, Vector256.Create(8, 0, 1, 2, 3, 4, 5, 6));
        steps += Vector256.Shuffle(steps, Vector256.Create(8, 8, 0, 1, 2, 3, 4, 5));
        return steps + Vector256.Shuffle(steps, Vector256.Create(8, 8, 8, 8, 0, 1, 2, 3));
    }

    /// <summary>1 for each step that a lag takes, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Steps(int lag) => Vector256.LessThan(Lags, Vector256.Create((float)lag)) & Vector256<float>.One;
}
