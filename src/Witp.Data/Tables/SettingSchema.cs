using System.Collections.Immutable;
using Witp.Solver;
using static Witp.Data.Tables.ColumnKind;

namespace Witp.Data.Tables;

/// <summary>The rows that the settings table may have.</summary>
public static class SettingSchema
{
    private const string General = "General";
    private const string Calendar = "Calendar";
    private const string Capacity = "Trucks and space";
    private const string Labor = "Warehouse labor";
    private const string Temporary = "Temporary workers";

    public static ImmutableArray<Column> All { get; } =
    [
        new("name", "Name", Text, "The name that exported files carry.") { Group = General },
        new("currency", "Currency", Text, "Shown beside amounts, such as USD or €.") { Group = General },
        new("weight_unit", "Unit of weight", Text, "Shown beside weights, such as kg or lb.") { Group = General },
        new("volume_unit", "Unit of volume", Text, "Shown beside volumes, such as m³.") { Group = General },

        new("periods", "Periods", Whole, "How many days or weeks the plan covers.") { Group = Calendar, IsRequired = true, Least = 1, Most = Scenario.MaxPeriods },
        new("start_date", "Start date", Date, "The first day of the first period.") { Group = Calendar, BlankMeans = "Periods have no dates" },
        new("period_days", "Days in a period", Whole, "1 for days, 7 for weeks.") { Group = Calendar, Unit = "days", Default = 1, Least = 1, Most = 366 },
        new("horizon", "Horizon", Choice, "A cyclic plan repeats; an open one starts from opening stock.") { Group = Calendar, Choices = ["cyclic", "open"], Default = "cyclic", IsRule = true },

        new("truck_capacity", "Truck capacity", Number, "The weight that a truck takes.") { Group = Capacity, Unit = "{weight}", IsRequired = true, ExcludesLeast = true },
        new("truck_volume", "Truck volume", Number, "The volume that a truck takes.") { Group = Capacity, Unit = "{volume}", BlankMeans = "No limit", ExcludesLeast = true, IsRule = true },
        new("warehouse_space", "Warehouse space", Number, "The most stock that the warehouse can hold at the end of a period.") { Group = Capacity, Unit = "{volume}", BlankMeans = "No limit", IsRule = true },

        new("hours_per_period", "Working hours in a period", Number, "The hours that one worker works in a period.") { Group = Labor, Unit = "hours", Default = 8, ExcludesLeast = true },
        new("putaway_rate", "Putaway rate", Number, "The units that one worker puts away in an hour.") { Group = Labor, Unit = "units an hour", IsRequired = true, ExcludesLeast = true },
        new("pick_rate", "Pick rate", Number, "The units that one unblocked worker picks in an hour.") { Group = Labor, Unit = "units an hour", IsRequired = true, ExcludesLeast = true },
        new("permanent_wage", "Permanent wage", Number, "The cost of a permanent worker, who is paid in every period.") { Group = Labor, Unit = "{money} an hour", IsRequired = true },
        new("max_workload", "Workload limit", Number, "The most hours of putaway and picking together in one period.") { Group = Labor, Unit = "hours", BlankMeans = "No limit", IsRule = true },

        new("temporary_ratio", "Temporary workers allowed", Number, "How many may work beside each permanent worker: 0.5 is one for every two.") { Group = Temporary, Unit = "for each permanent worker", Default = 0 },
        new("temporary_wage", "Temporary wage", Number, "Needed where temporary workers are allowed.") { Group = Temporary, Unit = "{money} an hour" },
        new("temporary_putaway_productivity", "Temporary putaway productivity", Number, "Their pace as a share of a permanent worker's: 0.75 is 75%.") { Group = Temporary, Unit = "share", Default = 1, ExcludesLeast = true, Most = 1 },
        new("temporary_pick_productivity", "Temporary pick productivity", Number, "Their pace as a share of a permanent worker's: 0.75 is 75%.") { Group = Temporary, Unit = "share", Default = 1, ExcludesLeast = true, Most = 1 },
    ];

    public static Column? Find(string? name) => All.FirstOrDefault(setting => setting.Name == name);
}
