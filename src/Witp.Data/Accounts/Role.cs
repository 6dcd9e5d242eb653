namespace Witp.Data.Accounts;

/// <summary>What a person may do. Each role includes the ones before it.</summary>
public enum Role
{
    /// <summary>Reads and downloads everything.</summary>
    Viewer,

    /// <summary>Edits scenarios, starts runs, comments and submits plans.</summary>
    Planner,

    /// <summary>Approves plans.</summary>
    Manager,

    /// <summary>Manages people and reads the audit log.</summary>
    Administrator,
}
