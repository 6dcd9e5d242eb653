namespace Witp.Solver;

internal static class Knob
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("K_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
    public static readonly bool Trace = Get("trace", 0) > 0;
}
