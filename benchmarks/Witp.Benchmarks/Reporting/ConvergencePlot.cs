using System.Xml.Linq;

namespace Witp.Benchmarks;

/// <summary>A figure that holds from each point to the next, and after the last until <paramref name="End"/>.</summary>
internal sealed record Curve(string Name, string Color, bool IsDashed, (double Seconds, double Share)[] Points, double End);

/// <summary>Shares of cost over a logarithmic axis of time, as SVG.</summary>
internal sealed class ConvergencePlot
{
    private const double Width = 760, Height = 400, Left = 70, Right = 730, Top = 50, Bottom = 345;
    private const string Ink = "#333", Grid = "#ddd";

    // Early bounds lie far below every plan, and would flatten the curves that matter.
    private const double LowestShare = -0.05;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly Curve[] curves;
    private readonly double firstDecade, lastDecade, step, low, high;

    public ConvergencePlot(params IEnumerable<Curve> all)
    {
        curves = [.. all.Select(curve => curve with { Points = [.. curve.Points.Where(point => point.Share >= LowestShare)] }).Where(curve => curve.Points.Length > 0)];
        var points = curves.SelectMany(curve => curve.Points).DefaultIfEmpty((Seconds: 1, Share: 0)).ToArray();
        firstDecade = Math.Floor(Math.Log10(points.Min(point => point.Seconds)));
        lastDecade = Math.Max(firstDecade + 1, Math.Log10(curves.Select(curve => curve.End).DefaultIfEmpty(1).Max()) + 0.05);
        double least = Math.Min(0, points.Min(point => point.Share)), most = Math.Max(0.001, points.Max(point => point.Share));
        var unit = Math.Pow(10, Math.Floor(Math.Log10((most - least) / 8)));
        step = unit * ((int[])[1, 2, 5, 10]).First(multiple => unit * multiple >= (most - least) / 8);
        (low, high) = (Math.Floor(least / step) * step, Math.Ceiling(most / step) * step);
    }

    public string ToSvg(string title) => new XElement(
        Svg + "svg",
        Attributes(("viewBox", $"0 0 {Width} {Height}"), ("width", Width), ("role", "img"), ("font-family", "sans-serif"), ("font-size", 13), ("fill", Ink)),
        new XElement(Svg + "title", title),
        new XElement(Svg + "rect", Attributes(("width", Width), ("height", Height), ("fill", "#fff"))),
        Axes(),
        curves.SelectMany(Draw)) + "\n";

    private double X(double seconds) => Math.Round(Left + (Right - Left) * (Math.Log10(seconds) - firstDecade) / (lastDecade - firstDecade), 1);

    private double Y(double share) => Math.Round(Bottom - (Bottom - Top) * (share - low) / (high - low), 1);

    private IEnumerable<XElement> Axes()
    {
        for (var tick = Math.Round(low / step); tick <= Math.Round(high / step); tick++)
        {
            yield return Line($"M{Left} {Y(tick * step)}H{Right}", Grid, 1);
            yield return Text(Left - 8, Y(tick * step) + 4, "end", $"{100 * tick * step + 0.0:0.##}%");
        }
        for (var decade = firstDecade; decade <= lastDecade; decade++)
        {
            foreach (var seconds in ((int[])[1, 2, 5]).Select(multiple => multiple * Math.Pow(10, decade)).Where(seconds => X(seconds) <= Right))
            {
                yield return Line($"M{X(seconds)} {Top}V{Bottom}", Grid, 1);
                yield return Text(X(seconds), Bottom + 18, "middle", $"{seconds:0.####}");
            }
        }
        yield return Text((Left + Right) / 2, Bottom + 42, "middle", "Seconds of search");
        var label = Text(-(Top + Bottom) / 2, 20, "middle", "Above the cheapest plan found");
        label.SetAttributeValue("transform", "rotate(-90)");
        yield return label;
    }

    private IEnumerable<XElement> Draw(Curve curve, int index)
    {
        var steps = curve.Points.Select((point, i) => i == 0 ? $"M{X(point.Seconds)} {Y(point.Share)}" : $"H{X(point.Seconds)}V{Y(point.Share)}");
        var legend = Left + 200 * index;
        yield return Line($"{string.Concat(steps)}H{X(curve.End)}M{legend} 24h28", curve.Color, 2.5, curve.IsDashed);
        yield return Text(legend + 36, 28, "start", curve.Name);
    }

    private static XElement Line(string path, string color, double width, bool isDashed = false) =>
        new(Svg + "path", Attributes(("d", path), ("fill", "none"), ("stroke", color), ("stroke-width", width)), isDashed ? Attributes(("stroke-dasharray", "6 4")) : null);

    private static XElement Text(double x, double y, string anchor, string text) => new(Svg + "text", Attributes(("x", x), ("y", y), ("text-anchor", anchor)), text);

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] all) => all.Select(attribute => new XAttribute(attribute.Name, attribute.Value));
}
