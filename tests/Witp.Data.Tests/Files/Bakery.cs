using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Data.Tests.Files;

/// <summary>A small scenario in the clean form that fills every table. The recorded files hold it, so it must not change.</summary>
internal static class Bakery
{
    public static IReadOnlyDictionary<string, string> Csv { get; } = new Dictionary<string, string>
    {
        ["settings"] = """
            setting,value
            name,Bäckerei
            currency,€
            weight_unit,kg
            volume_unit,m³
            periods,3
            start_date,2026-03-16
            period_days,7
            horizon,open
            truck_capacity,12500.5
            truck_volume,80
            warehouse_space,2500
            hours_per_period,37.5
            putaway_rate,1200
            pick_rate,150
            permanent_wage,13.75
            max_workload,900
            temporary_ratio,0.5
            temporary_wage,16.25
            temporary_putaway_productivity,0.8
            temporary_pick_productivity,0.75
            """,
        ["vendors"] = """
            vendor,truck_cost,cost_per_weight,lead_time,truck_capacity,truck_volume,name
            Mühle,1250.5,0.02,1,18000,60,Mühle Süd
            007,300,0,0,,,=Dairy
            """,
        ["stores"] = """
            store,truck_cost,cost_per_weight,space,lead_time,truck_capacity,truck_volume,name
            00123,13.75,0.125,1500,0,7500,40,Café Nord
            123,1100,0.05,,1,,,
            """,
        ["products"] = """
            product,vendor,weight,volume,warehouse_holding_cost,store_holding_cost,case_pack,name
            2500/1222,Mühle,2.5,0.004,0.01,0.03,10,Flour
            1e5,007,0.25,0.001,0.015,0.04,1,Crème
            """,
        ["demand"] = """
            store,product,period,quantity
            00123,2500/1222,2,1200
            00123,1e5,1,40
            123,2500/1222,3,2300
            123,1e5,2,15
            """,
        ["blocking"] = "pickers,blocking\n2,0.04\n12,0.175",
        ["sourcing"] = "vendor,product\nMühle,1e5",
        ["store_products"] = "store,product,holding_cost,safety_stock\n00123,1e5,0.06,5\n123,2500/1222,0.02,0",
        ["stock"] = "store,product,quantity\n,2500/1222,1000\n00123,1e5,45",
        ["arrivals"] = "store,product,period,quantity\n,1e5,1,2000\n123,1e5,1,10",
        ["closed"] = "type,name,period\nwarehouse,,3\nvendor,007,1",
        ["truck_costs"] = "type,name,period,cost\nvendor,Mühle,2,1400.25\nstore,00123,1,20",
    };

    public static ScenarioTables Tables { get; } = Imports.Preview(Files()).Tables;

    /// <summary>Its files, with some in place of those of the same table.</summary>
    public static InputFile[] Files(params InputFile[] instead) =>
        [.. Csv.Select(table => Array.Find(instead, file => Path.GetFileNameWithoutExtension(file.Name) == table.Key) ?? Imports.Text($"{table.Key}.csv", table.Value + "\n"))];
}
