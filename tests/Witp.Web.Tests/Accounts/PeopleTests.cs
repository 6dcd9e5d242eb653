using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Web.Accounts;

namespace Witp.Web.Tests.Accounts;

public sealed class PeopleTests : IAsyncLifetime
{
    private const string Email = "administrator@example.test";
    private readonly string folder = Directory.CreateTempSubdirectory("witp-test-").FullName;
    private Database database = null!;
    private LocalAccounts accounts = null!;

    public async ValueTask InitializeAsync()
    {
        database = Database.Open(folder, postgres: null);
        await database.PrepareAsync();
        accounts = new(database);
    }

    public async ValueTask DisposeAsync()
    {
        await accounts.DisposeAsync();
        await database.DisposeAsync();
        Directory.Delete(folder, recursive: true);
    }

    [Fact]
    public async Task OnlyOneOfSeveralSetupLinksCreatesAnAdministrator()
    {
        string?[] links = [await accounts.Passwords.CreateSetupLinkAsync(), await accounts.Passwords.CreateSetupLinkAsync()];

        var failures = await Task.WhenAll(links.Select((link, index) =>
            Record.ExceptionAsync(() => accounts.Passwords.UseLinkAsync(link, "Administrator", $"{index}{Email}", Member.Password)).AsTask()));

        Assert.Single(failures.OfType<RefusalException>());
        Assert.Equal(Role.Administrator, Assert.Single(await accounts.People.ListAsync(Actor.System)).Role);
        Assert.Null(await accounts.Passwords.CreateSetupLinkAsync());
    }

    [Fact]
    public async Task TheLastAdministratorStays()
    {
        await accounts.People.InviteAsync(Actor.System, Email, "Administrator A", Role.Administrator);
        var only = await accounts.FindAsync(Email);

        await Assert.ThrowsAsync<RefusalException>(() => accounts.People.DisableAsync(Actor.System, only.Id));
        await Assert.ThrowsAsync<RefusalException>(() => accounts.People.SetRoleAsync(Actor.System, only.Id, Role.Manager));

        Assert.Equal(only.SecurityStamp, (await accounts.FindAsync(Email)).SecurityStamp);
    }

    [Fact]
    public async Task AManagerCannotAdministerPeople()
    {
        await accounts.People.InviteAsync(Actor.System, Email, "Viewer A", Role.Viewer);
        var (manager, id) = (new Actor(Guid.NewGuid(), "Manager A", Role.Manager), (await accounts.FindAsync(Email)).Id);
        var people = accounts.People;

        Func<Task>[] attempts =
        [
            () => people.ListAsync(manager), () => people.InviteAsync(manager, "new@example.test", "New", Role.Viewer), () => people.ResetAsync(manager, id),
            () => people.SetRoleAsync(manager, id, Role.Planner), () => people.DisableAsync(manager, id), () => people.EnableAsync(manager, id),
        ];
        await Assert.AllAsync(attempts, async attempt => Assert.Equal(Refusal.Forbidden, (await Assert.ThrowsAsync<RefusalException>(attempt)).Reason));
    }

    [Theory]
    [InlineData("ADMINISTRATOR@example.test", "Twin", "already has an account")]
    [InlineData("no address", "Someone", "Enter an email address")]
    [InlineData("someone@example.test", " ", "Enter a name")]
    public async Task ABadInvitationSaysWhatIsWrong(string email, string name, string expected)
    {
        await accounts.People.InviteAsync(Actor.System, Email, "Administrator A", Role.Administrator);
        var refusal = await Assert.ThrowsAsync<RefusalException>(() => accounts.People.InviteAsync(Actor.System, email, name, Role.Viewer));
        Assert.Contains(expected, refusal.Message);
    }

    [Fact]
    public async Task TheCommandAddsNoOneWhenThePasswordIsWeak()
    {
        await using var witp = new WitpProcess(["user", "add", Email, "--password-stdin", "--data", folder], input: "short\n");

        Assert.Equal(2, await witp.ExitCodeAsync());
        Assert.Contains("at least 12 characters", witp.Output);
        Assert.Empty(await accounts.People.ListAsync(Actor.System));
    }
}
