using System.Data.Common;
using System.Text;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Witp.Data.Storage;

/// <summary>
/// PostgreSQL refuses text with a NUL or half a surrogate pair, which a paste or a cut can leave in a name. Both providers
/// get the replacement character instead, so they behave alike and a workspace can always be moved.
/// </summary>
internal sealed class StorableText : IDbCommandInterceptor
{
    public static StorableText Interceptor { get; } = new();

    public DbCommand CommandInitialized(CommandEndEventData eventData, DbCommand result)
    {
        foreach (DbParameter parameter in result.Parameters)
        {
            if (parameter.Value is string text && (text.Contains('\0', StringComparison.Ordinal) || text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')))
            {
                parameter.Value = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD');
            }
        }
        return result;
    }
}
