using System.Globalization;
using Microsoft.AspNetCore.Components;
using MudBlazor;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Web.Shell;
using Column = Witp.Data.Tables.Column;

namespace Witp.Web.Scenarios;

/// <summary>The dialogs that make or name a scenario. Those that make one go on to it.</summary>
internal sealed class ScenarioDialogs(ScenarioService scenarios, IDialogService dialogs, NavigationManager navigation)
{
    private static readonly Column Name = new("name", "Name", ColumnKind.Text, "") { IsRequired = true };

    public Task CreateAsync(Actor actor, CultureInfo culture)
    {
        Column[] settings = [.. SettingSchema.All.Where(setting => setting.IsRequired || setting.Name is "start_date" or "period_days" or "hours_per_period")];
        var fields = new FieldValues([Name, .. settings], culture) { ["periods"] = 5, ["truck_capacity"] = 15_000, ["putaway_rate"] = 1200, ["pick_rate"] = 200, ["permanent_wage"] = 20 };
        return MakeAsync("New scenario", "Create", fields, "The figures are only examples: put in your own, now or later. Vendors, stores, products and demand come next.",
            values => scenarios.CreateAsync(actor, NameIn(values), settings.Aggregate(ScenarioTables.Empty, (tables, setting) => tables.WithSetting(setting.Name, values.Read(setting))), "Created"));
    }

    public Task CopyAsync(Actor actor, ScenarioRecord scenario, int? revision = null) => MakeAsync("Copy scenario", "Copy", NameField($"{scenario.Name} (copy)"),
        $"The copy starts from revision {revision ?? scenario.HeadRevision}, with no runs or comments. Changes to either leave the other alone.",
        values => scenarios.CopyAsync(actor, scenario.Id, NameIn(values), revision));

    public Task RenameAsync(Actor actor, ScenarioRecord scenario) =>
        new FieldForm("Rename scenario", "Rename", NameField(scenario.Name), values => scenarios.RenameAsync(actor, scenario.Id, NameIn(values))).ShowAsync(dialogs);

    public async Task DeleteAsync(Actor actor, ScenarioRecord scenario)
    {
        if (await dialogs.ConfirmAsync("Move to the bin?", $"{scenario.Name} goes to the bin with its history and runs. It can be restored from there.", "Move to the bin"))
        {
            await scenarios.DeleteAsync(actor, scenario.Id);
        }
    }

    private static FieldValues NameField(string name) => new([Name], CultureInfo.InvariantCulture) { [Name.Name] = name };

    private static string NameIn(FieldValues values) => values.Read(Name).ToString();

    private async Task MakeAsync(string title, string verb, FieldValues fields, string intro, Func<FieldValues, Task<ScenarioRecord>> make)
    {
        ScenarioRecord? made = null;
        if (await new FieldForm(title, verb, fields, async values => made = await make(values)) { Intro = intro }.ShowAsync(dialogs))
        {
            navigation.NavigateTo(ScenarioLinks.Overview(made!.Id));
        }
    }
}
