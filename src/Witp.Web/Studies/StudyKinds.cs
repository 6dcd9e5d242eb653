using MudBlazor;
using Witp.Data.Studies;

namespace Witp.Web.Studies;

internal static class StudyKinds
{
    public static (string Name, string Question, string Icon) Of(StudyKind kind) => kind switch
    {
        StudyKind.Technology => ("Technology choice", "Should we buy pick-to-light, robots or wider aisles, and up to what price?", Icons.Material.Outlined.PrecisionManufacturing),
        StudyKind.LevelWorkload => ("Price of a level workload", "What does it cost to keep every period under a cap on hours?", Icons.Material.Outlined.Straighten),
        _ => ("Vary settings", "How do cost, crew and workload respond to rates, wages, temporary workers, demand or freight?", Icons.Material.Outlined.Tune),
    };
}
