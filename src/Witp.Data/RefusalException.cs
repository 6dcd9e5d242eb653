namespace Witp.Data;

public enum Refusal
{
    Invalid,
    Forbidden,
    NotFound,
    Conflict,
    OutOfSpace,
}

/// <summary>
/// A request that cannot be carried out, with a message written for the person who made it.
/// Pages show the message, the API returns it as problem details, and commands print it.
/// </summary>
public class RefusalException(Refusal reason, string message, Exception? cause = null) : Exception(message, cause)
{
    public Refusal Reason { get; } = reason;

    public static RefusalException Invalid(string message) => new(Refusal.Invalid, message);

    public static RefusalException Forbidden(string message) => new(Refusal.Forbidden, message);

    public static RefusalException NotFound(string message) => new(Refusal.NotFound, message);

    public static RefusalException Conflict(string message) => new(Refusal.Conflict, message);
}
