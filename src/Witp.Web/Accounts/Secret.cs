using System.Security.Cryptography;
using System.Text;

namespace Witp.Web.Accounts;

/// <summary>The secrets in links and tokens. They are random and long, so a fast hash without salt keeps them safe.</summary>
internal static class Secret
{
    public static string Create() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
