using Bunit;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Web.Comments;
using Witp.Web.Tests.Scenarios;

namespace Witp.Web.Tests.Comments;

public class CommentTests : EditorTest
{
    private CommentService Comments => new(Workspace.Database, Bus);

    [Fact]
    public async Task AnothersCommentAppearsAtOnceAsText()
    {
        var thread = Render<CommentThread>(view => view.Add(c => c.ScenarioId, Id));

        await Comments.AddAsync(StoredSamples.PlannerB, new CommentSubject(Id), "<b>Check</b> week 3");

        Assert.Equal("<b>Check</b> week 3", thread.WaitForElement(".comments p").TextContent);
        Assert.Empty(thread.FindAll(".comments button"));
    }

    [Fact]
    public async Task OnlyItsAuthorOrAnAdministratorRemovesAComment()
    {
        var subject = new CommentSubject(Id);
        await Comments.AddAsync(Actor, subject, "One");
        await Comments.AddAsync(Actor, subject, "Two");
        var written = await Comments.ListAsync(Actor, subject);

        await Assert.ThrowsAsync<RefusalException>(() => Comments.RemoveAsync(StoredSamples.PlannerB with { Role = Role.Manager }, written[0].Id));
        await Comments.RemoveAsync(Actor, written[0].Id);
        await Comments.RemoveAsync(Actor.System, written[1].Id);

        Assert.Empty(await Comments.ListAsync(Actor, subject));
    }

    [Theory]
    [InlineData(Role.Viewer, null, "Hello", Refusal.Forbidden)]
    [InlineData(Role.Planner, null, " ", Refusal.Invalid)]
    [InlineData(Role.Planner, 99, "Hello", Refusal.NotFound)]
    public async Task ACommentNeedsAPlannerSomeTextAndItsSubject(Role role, int? runId, string text, Refusal reason) =>
        Assert.Equal(reason, (await Assert.ThrowsAsync<RefusalException>(() => Comments.AddAsync(Actor with { Role = role }, new CommentSubject(Id, runId), text))).Reason);
}
