using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using Witp.Data;

namespace Witp.Web.Api;

/// <summary>One page of a list.</summary>
internal sealed record Page<T>(IReadOnlyList<T> Items, [property: Description("The length of the whole list.")] int Total, int Offset, int Limit);

/// <summary>The page that a caller asks for.</summary>
internal sealed class Paging
{
    private const int LargestLimit = 200;

    [FromQuery(Name = "offset"), Description("How many items to skip.")]
    public int? Offset { get; set; }

    [FromQuery(Name = "limit"), Description("How many items to return: 50 unless given, and at most 200.")]
    public int? Limit { get; set; }

    public int Skip => Offset < 0 ? throw RefusalException.Invalid("The offset must not be negative.") : Offset ?? 0;

    public int Take => Limit is < 1 or > LargestLimit ? throw RefusalException.Invalid($"The limit must be from 1 to {LargestLimit}.") : Limit ?? 50;

    public Page<T> Of<T>(IEnumerable<T> items, int total) => new([.. items], total, Skip, Take);
}
