using System.Globalization;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

internal static class BrowserCulture
{
    /// <summary>The culture in which this browser's typing is read.</summary>
    public static CultureInfo Culture(this Appearance appearance)
    {
        try
        {
            return CultureInfo.GetCultureInfo(appearance.Language, predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            return CultureInfo.InvariantCulture;
        }
    }
}
