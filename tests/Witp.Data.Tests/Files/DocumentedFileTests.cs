using Witp.Data.Import;
using Witp.Data.Tables;
using Witp.Testing;
using static Witp.Data.Tests.Files.Imports;

namespace Witp.Data.Tests.Files;

public class DocumentedFileTests
{
    [Fact]
    public void TheManualNamesEveryTableColumnAndSetting()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/files.md"));
        var names = Schema.All.Select(table => table.Name).Concat(Schema.All.Concat(PlanSchema.All).SelectMany(table => table.Columns).Concat(SettingSchema.All).Select(column => column.Name));

        Assert.All(names, name => Assert.Contains($"`{name}`", manual, StringComparison.Ordinal));
    }

    [Fact]
    public void TheManualsScenarioIsValid()
    {
        var files = Repository.CodeBlocks("docs/files.md", "csv").Single().Split("# ", StringSplitOptions.RemoveEmptyEntries).Select(file => file.Split('\n', 2));

        Assert.Equal(2900, Preview([.. files.Select(file => Text(file[0], file[1]))]).RequireScenario().Demand.TotalQuantity);
    }

    [Fact]
    public void TheManualsMappingReadsAForecast()
    {
        var mapping = ImportMapping.FromJson(Repository.CodeBlocks("docs/import.md", "json").Single());

        var result = Preview([Text("Forecast.csv", "Herbst\nArtikel;KW 45;KW 46;KW 47;KW 48\nTee;9;1.200;;7"), Text("Notes.csv", "Store;Truck cost\nOld shop;1")], mapping);

        Assert.Equal(["Web shop Tee 1 1200", "Web shop Tee 3 7"], result.Rows(Schema.Demand));
        Assert.Equal(["Web shop 150"], result.Rows(Schema.Stores));
    }
}
