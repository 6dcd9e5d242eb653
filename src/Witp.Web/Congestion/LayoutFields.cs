using System.Globalization;
using Witp.Data.Tables;
using Witp.Solver.Congestion;
using Witp.Web.Scenarios;

namespace Witp.Web.Congestion;

/// <summary>The form that describes a pick area. Its limits are below the command's, because a server's cores are shared.</summary>
internal sealed class LayoutFields(CultureInfo culture)
{
    private static readonly Column[] Columns =
    [
        new("aisles", "Aisles", ColumnKind.Choice, "Pickers cannot pass each other in narrow ones.") { Choices = ["narrow", "wide"], Default = "narrow" },
        new("faces", "Pick faces", ColumnKind.Whole, "The places to stop at, once round the pick area.") { IsRequired = true, Least = 2, Most = 2000 },
        new("density", "Faces picked at", ColumnKind.Number, "The share at which a picker stops.") { Unit = "%", IsRequired = true, Most = 100 },
        new("pick_time", "Time for a pick", ColumnKind.Number, "A step is the walk from one face to the next.") { Unit = "steps", IsRequired = true, ExcludesLeast = true, Most = PickLoop.LongestPickTime },
        new("repeat", "Chance of another pick", ColumnKind.Number, "At the same face, after each pick.") { Unit = "%", Default = 0, Most = 100 * PickLoop.MostRepeat },
        new("pickers", "Most pickers", ColumnKind.Whole, "The largest crew to allow; fewer than the faces.") { IsRequired = true, Least = 1, Most = 300 },
    ];

    public FieldValues Values { get; } = new(Columns, culture) { ["faces"] = 50, ["density"] = 10, ["pick_time"] = 20, ["pickers"] = 40 };

    public int Pickers => (int)Values.Number("pickers");

    public PickLoop Loop => new()
    {
        Narrow = Values["aisles"].Text == "narrow",
        Faces = (int)Values.Number("faces"),
        Density = Values.Number("density") / 100,
        PickTime = Values.Number("pick_time"),
        Repeat = Values.Number("repeat") / 100,
    };
}
