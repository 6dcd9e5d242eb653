using Microsoft.EntityFrameworkCore;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Accounts;
using Witp.Web.Accounts.Tokens;
using Witp.Web.Comments;
using Witp.Web.Reviews;
using Witp.Web.Scenarios;
using Witp.Web.Studies;
using Witp.Web.Tests.Runs;
using static Witp.Testing.StoredSamples;

namespace Witp.Web.Tests.Storage;

/// <summary>Workspaces as released versions left them, one file for each, which every later version must still open.</summary>
internal static class RecordedWorkspace
{
    public const string Email = "manager-a@example.test";
    public const string ScenarioName = "Spring – Größe 1";

    private static readonly string Folder = Repository.PathOf("tests/Witp.Web.Tests/Storage/Workspaces");

    private static readonly Lazy<Task> Recording = new(() => Environment.GetEnvironmentVariable("WITP_RECORD_WORKSPACE") == "1" ? RecordAsync() : Task.CompletedTask);

    private static string Current => Path.Combine(Folder, $"{typeof(Database).Assembly.GetName().Version!.ToString(3)}.db");

    public static async Task<string[]> AllAsync()
    {
        await Recording.Value;
        Assert.True(File.Exists(Current), "Record this version's workspace: WITP_RECORD_WORKSPACE=1 node test.mjs --filter RecordedWorkspace");
        return Directory.GetFiles(Folder, "*.db");
    }

    private static async Task RecordAsync()
    {
        await using var workspace = await TestDatabase.CreateAsync();
        await using (var node = await RunNode.StartWebAsync(workspace))
        {
            await PopulateAsync(node, workspace);
        }
        await workspace.Runs.EnqueueAsync(PlannerA, RunSamples.Short(1));

        // A key that signs cookies has no place in a repository.
        await workspace.Database.WriteAsync(db => db.DataProtectionKeys.ExecuteDeleteAsync());
        Directory.CreateDirectory(Folder);
        File.Delete(Current);
        await Backup.WriteAsync(workspace.Database, Current);
    }

    private static async Task PopulateAsync(RunNode node, TestDatabase workspace)
    {
        await using var accounts = new LocalAccounts(workspace.Database);
        await accounts.People.InviteAsync(Actor.System, "viewer-a@example.test", "Viewer A", Role.Viewer);
        await using (var add = new WitpProcess(["user", "add", Email, "--role", "manager", "--password-stdin", "--data", workspace.Folder], input: Member.Password))
        {
            Assert.Equal(0, await add.ExitCodeAsync());
        }
        var manager = (await accounts.FindAsync(Email)).ToActor();
        await node.Get<TokenService>().CreateAsync(manager, "Monitor", lifetime: null);

        var scenarios = node.Get<ScenarioService>();
        var id = (await scenarios.CreateAsync(PlannerA, ScenarioName, SampleTables().WithSetting("start_date", "2026-03-02").WithSetting("currency", "EUR"), "Created")).Id;
        await scenarios.SaveAsync(PlannerB, id, 1, (await scenarios.LoadAsync(PlannerB, id)).Tables.WithQuantity(0, 77));
        await scenarios.DeleteAsync(PlannerA, (await scenarios.CopyAsync(PlannerA, id, "Abandoned")).Id);
        await scenarios.CreateAsync(PlannerA, "Draft", Data.Tables.ScenarioTables.Empty, "Created");

        var run = await node.EndOfAsync((await node.Runs.StartAsync(PlannerA, RunSamples.Short(id))).Id);
        await node.Runs.ImportPlanAsync(PlannerA, id, PlanFor(SampleTables().ToScenario()).Plan, "Current plan", revision: 1);
        await node.Get<CommentService>().AddAsync(PlannerB, new(id, run.Id), "Fewer pickers on Monday.");
        var reviews = node.Get<ReviewService>();
        await reviews.SubmitAsync(PlannerA, run.Id, "Please approve.");
        await reviews.ApproveAsync(manager, (await reviews.FindAsync(manager, run.Id))!, null);

        var studies = node.Get<StudyService>();
        var study = await studies.StartAsync(PlannerA, await studies.BasisAsync(PlannerA, id), "Pick rates", StudyDesign.Grid([(Lever.PickRate, [20, 30])]), SolveMethod.Heuristic, secondsEach: 1);
        await Eventually.TrueAsync(async () => !(await studies.GetAsync(PlannerA, study.Id)).IsActive);
    }
}
