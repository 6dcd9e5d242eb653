using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Witp.Data.Storage;

/// <summary>A named line of revisions, with what a list shows of the newest.</summary>
public sealed class ScenarioRecord
{
    public int Id { get; init; }
    public required string Name { get; set; }

    /// <summary>The number of the newest revision.</summary>
    public int HeadRevision { get; set; }
    public bool IsExample { get; init; }
    public DateTime CreatedAt { get; init; }
    public DateTime UpdatedAt { get; set; }
    public string UpdatedBy { get; set; } = "";

    /// <summary>When it went to the bin.</summary>
    public DateTime? DeletedAt { get; set; }
    public string? DeletedBy { get; set; }
    public int Vendors { get; set; }
    public int Stores { get; set; }
    public int Products { get; set; }
    public int Periods { get; set; }
    public int DemandRows { get; set; }

    /// <summary>The number of an existing revision; that of the newest for null.</summary>
    /// <exception cref="RefusalException">There is no such revision.</exception>
    public int RequireRevision(int? number) =>
        number < 1 || number > HeadRevision ? throw RefusalException.NotFound($"\"{Name}\" has no revision {number}.") : number ?? HeadRevision;

    internal void RequireOutOfBin()
    {
        if (DeletedAt is not null)
        {
            throw RefusalException.Conflict($"\"{Name}\" is in the bin. Restore it first.");
        }
    }
}

internal sealed class ScenarioRecordConfiguration : IEntityTypeConfiguration<ScenarioRecord>
{
    public void Configure(EntityTypeBuilder<ScenarioRecord> builder) => builder.ToTable("Scenarios");
}
