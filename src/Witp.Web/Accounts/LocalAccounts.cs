using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;

namespace Witp.Web.Accounts;

/// <summary>The account services outside the web app, for whoever can reach the database.</summary>
internal sealed class LocalAccounts : IAsyncDisposable
{
    private readonly ServiceProvider services;

    /// <param name="database">A prepared database, which stays the caller's to dispose.</param>
    public LocalAccounts(Database database)
    {
        var collection = new ServiceCollection().AddLogging().AddSingleton(database).AddSingleton<IDbContextFactory<WitpDbContext>>(database);
        AccountsSetup.AddPeople(collection);
        services = collection.BuildServiceProvider();
    }

    public PeopleService People => services.GetRequiredService<PeopleService>();

    public PasswordService Passwords => services.GetRequiredService<PasswordService>();

    public Tokens.TokenService Tokens => services.GetRequiredService<Tokens.TokenService>();

    public async Task<Person> FindAsync(string email) =>
        (await People.ListAsync(Actor.System)).FirstOrDefault(person => email.Equals(person.Email, StringComparison.OrdinalIgnoreCase))
        ?? throw RefusalException.NotFound($"{email} has no account. See: witp user list");

    /// <summary>Refuses a weak password before anything has been changed for it.</summary>
    public Task CheckPasswordAsync(string password) => AccountChange.RunAsync(services, async change =>
    {
        foreach (var validator in change.Users.PasswordValidators)
        {
            AccountChange.Ensure(await validator.ValidateAsync(change.Users, new Person(), password));
        }

        return true;
    });

    public ValueTask DisposeAsync() => services.DisposeAsync();
}
