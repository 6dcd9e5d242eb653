using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Web.Tests.Api;

internal static class Uploads
{
    public static byte[] SmallScenarioZip()
    {
        using var zip = new MemoryStream();
        ScenarioExport.WriteZip(ScenarioTables.From(Arrange.SmallScenario), zip, CsvForm.Clean, CancellationToken.None);
        return zip.ToArray();
    }

    public static MultipartFormDataContent Of(string name, ReadOnlySpan<byte> content) => new() { { new ByteArrayContent(content.ToArray()), "file", name } };
}
