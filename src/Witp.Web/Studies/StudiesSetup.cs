using Witp.Data.Files;
using Witp.Web.Accounts;
using Witp.Web.Hosting;

namespace Witp.Web.Studies;

internal sealed class StudiesSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration) => services.AddSingleton<StudyService>();

    public void MapEndpoints(IEndpointRouteBuilder endpoints) => endpoints.MapGet("downloads/studies/{id:int}", DownloadAsync).ExcludeFromDescription();

    private static async Task<IResult> DownloadAsync(int id, HttpContext http, StudyService studies)
    {
        var state = await studies.GetAsync(http.User.ToActor(), id);
        using var file = new MemoryStream();
        StudyCsv.Write(file, CsvForm.Spreadsheet, state.Design, state.Results);
        return TypedResults.File(file.ToArray(), "text/csv", $"study-{id}-results.csv");
    }
}
