using System.CommandLine;
using Witp.Data.Accounts;
using Witp.Web.Hosting;
using Witp.Web.Storage;

namespace Witp.Web.Accounts;

/// <summary>Account administration from the server's shell, which is the way back in for a locked-out administrator.</summary>
internal sealed class UserCommand : ICommand
{
    private readonly Option<string?> data = DataFolder.CreateOption();
    private readonly Argument<string> email = new("EMAIL") { Description = "The person's email address." };
    private readonly Option<bool> passwordFromInput = new("--password-stdin") { Description = "Reads the password from standard input instead of printing a link." };

    public Command Create()
    {
        var name = new Option<string?>("--name") { Description = "The name that others see. Default: the email address.", HelpName = "NAME" };
        var role = new Option<Role>("--role") { Description = "What the person may do.", DefaultValueFactory = _ => Role.Planner, CustomParser = ParseRole };
        var newRole = new Argument<Role>("ROLE") { Description = "viewer, planner, manager or administrator.", CustomParser = ParseRole };
        role.HelpName = "viewer|planner|manager|administrator";
        newRole.HelpName = "ROLE";
        data.Recursive = true;

        return new Command("user", "Manages accounts, also while the server runs.")
        {
            data,
            Doing(new("list", "Lists the accounts."), (_, accounts) => ListAsync(accounts)),
            Doing(new("add", "Invites someone and prints their one-time link.") { email, name, role, passwordFromInput }, (parsed, accounts) =>
                GivePasswordAsync(parsed, accounts, () => accounts.People.InviteAsync(
                    Actor.System, parsed.GetValue(email), parsed.GetValue(name) ?? parsed.GetValue(email), parsed.GetValue(role)))),
            Doing(new("reset", "Removes a password, tokens and any lock-out, and prints a one-time link.") { email, passwordFromInput }, (parsed, accounts) =>
                GivePasswordAsync(parsed, accounts, async () => await accounts.People.ResetAsync(Actor.System, (await FindAsync(parsed, accounts)).Id))),
            Changing(new("role", "Changes someone's role.") { email, newRole }, (parsed, people, id) => people.SetRoleAsync(Actor.System, id, parsed.GetValue(newRole))),
            Changing(new("disable", "Ends someone's open pages and tokens, and keeps them out.") { email }, (_, people, id) => people.DisableAsync(Actor.System, id)),
            Changing(new("enable", "Lets a disabled or locked-out person sign in again.") { email }, (_, people, id) => people.EnableAsync(Actor.System, id)),
        };
    }

    // The built-in parser would also take a number, such as 7.
    private static Role ParseRole(System.CommandLine.Parsing.ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (!text.All(char.IsLetter) || !Enum.TryParse(text, ignoreCase: true, out Role role))
        {
            result.AddError($"'{text}' is not a role. Choose viewer, planner, manager or administrator.");
            return default;
        }

        return role;
    }

    private static async Task ListAsync(LocalAccounts accounts)
    {
        foreach (var person in await accounts.People.ListAsync(Actor.System))
        {
            Print(person);
        }
    }

    private static void Print(Person person) =>
        Console.WriteLine($"{person.Email,-36} {person.Role.InWords(),-14} {person.Status().Text.ToLowerInvariant(),-12} {person.Name}");

    private Task<Person> FindAsync(ParseResult parsed, LocalAccounts accounts) => accounts.FindAsync(parsed.GetRequiredValue(email).Trim());

    private async Task GivePasswordAsync(ParseResult parsed, LocalAccounts accounts, Func<Task<string>> createLink)
    {
        if (parsed.GetValue(passwordFromInput))
        {
            var password = await Console.In.ReadLineAsync() ?? "";
            await accounts.CheckPasswordAsync(password);
            var secret = await createLink();
            Print(await accounts.Passwords.UseLinkAsync(secret, (await FindAsync(parsed, accounts)).Name, email: null, password));
            return;
        }

        var configuration = DataFolder.Configuration(parsed.GetValue(data));
        var address = PublicAddress.From(configuration, WebServer.Urls(configuration).Split(';')[0]);
        Console.WriteLine(address + PasswordService.PathOf(await createLink()));
        await Console.Error.WriteLineAsync($"The link works once, within {PasswordService.LinkDays} days. If the server has another address, use that one in its place.");
    }

    private Command Changing(Command command, Func<ParseResult, PeopleService, Guid, Task> change) => Doing(command, async (parsed, accounts) =>
    {
        await change(parsed, accounts.People, (await FindAsync(parsed, accounts)).Id);
        Print(await FindAsync(parsed, accounts));
    });

    private Command Doing(Command command, Func<ParseResult, LocalAccounts, Task> action)
    {
        command.SetAction(async (parsed, _) =>
        {
            await using var database = StorageSetup.Open(DataFolder.Configuration(parsed.GetValue(data)));
            await database.PrepareAsync();
            await using var accounts = new LocalAccounts(database);
            await action(parsed, accounts);
        });
        return command;
    }
}
