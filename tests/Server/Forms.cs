using System.Net;
using System.Text.RegularExpressions;

namespace Witp.Testing;

public static partial class Forms
{
    /// <summary>Opens a plain page and posts its form, hidden fields included, as a browser would.</summary>
    public static async Task<HttpResponseMessage> SubmitFormAsync(this HttpClient client, string path, params (string Name, string Value)[] fields)
    {
        var hidden = HiddenField().Matches(await client.GetStringAsync(path))
            .Select(match => (match.Groups[1].Value, WebUtility.HtmlDecode(match.Groups[2].Value)));
        using var content = new FormUrlEncodedContent(hidden.Concat(fields).ToDictionary());
        return await client.PostAsync(path, content);
    }

    [GeneratedRegex("""<input type="hidden" name="([^"]+)" value="([^"]*)" """)]
    private static partial Regex HiddenField();
}
