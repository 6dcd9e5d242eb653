namespace Witp.Data.Accounts;

/// <summary>The person on whose behalf a service acts.</summary>
public sealed record Actor(Guid Id, string Name, Role Role)
{
    /// <summary>The program itself: seeding, recovery and commands run on the server.</summary>
    public static Actor System { get; } = new(Guid.Empty, "Witp", Role.Administrator);

    public bool Has(Role role) => Role >= role;

    /// <exception cref="RefusalException">This person's role is below <paramref name="role"/>.</exception>
    public void Require(Role role)
    {
        if (!Has(role))
        {
            throw RefusalException.Forbidden($"This needs the {role.ToString().ToLowerInvariant()} role. An administrator can give it to you.");
        }
    }
}
