using MudBlazor;

namespace Witp.Web.Shell;

/// <summary>
/// Both themes are always on the page, as CSS variables; <c>data-theme</c> on the root element picks one.
/// So switching needs no round trip, and a dark page never flashes white.
/// </summary>
internal static class Theme
{
    private static readonly string[] Font = ["IBM Plex Sans", "system-ui", "sans-serif"];

    public static MudTheme Light { get; } = Create("root");

    public static MudTheme Dark { get; } = Create("root[data-theme=dark]");

    private static MudTheme Create(string scope) => new()
    {
        PseudoCss = { Scope = scope },
        PaletteLight = LightPalette(),
        PaletteDark = DarkPalette(),
        LayoutProperties = { DefaultBorderRadius = "8px" },
        Typography =
        {
            Default = { FontFamily = Font, FontSize = ".9375rem", LetterSpacing = "0" },
            H1 = { FontSize = "1.625rem", FontWeight = "600", LineHeight = "1.25", LetterSpacing = "-.015em" },
            H2 = { FontSize = "1.0625rem", FontWeight = "600", LineHeight = "1.35", LetterSpacing = "0" },
            H3 = { FontSize = ".9375rem", FontWeight = "600", LineHeight = "1.4", LetterSpacing = "0" },
            H4 = { FontSize = "1.625rem", FontWeight = "600", LetterSpacing = "-.015em" },
            H5 = { FontSize = "1.25rem", FontWeight = "600", LetterSpacing = "0" },
            H6 = { FontSize = "1.0625rem", FontWeight = "600", LetterSpacing = "0" },
            Subtitle1 = { FontSize = ".9375rem", LetterSpacing = "0" },
            Subtitle2 = { FontWeight = "600", LetterSpacing = "0" },
            Body1 = { FontSize = ".9375rem", LetterSpacing = "0" },
            Body2 = { LetterSpacing = "0" },
            Caption = { FontSize = ".8125rem", LetterSpacing = "0" },
            Button = { TextTransform = "none", FontWeight = "500", LetterSpacing = "0" },
        },
    };

    private static PaletteLight LightPalette() => new()
    {
        Primary = "#0b6b68",
        Secondary = "#9a4f12",
        Tertiary = "#4f55a8",
        Info = "#1f6399",
        Success = "#23713f",
        Warning = "#8f5a00",
        Error = "#b3372c",
        Dark = "#16302f",
        Background = "#f5f5f1",
        BackgroundGray = "#edeee9",
        Surface = "#ffffff",
        TextPrimary = "#192625",
        TextSecondary = "#546361",
        ActionDefault = "#546361",
        LinesDefault = "#dfe2dc",
        LinesInputs = "#8b9694",
        TableLines = "#e8eae5",
        TableHover = "#0b6b680a",
        Divider = "#dfe2dc",
    };

    private static PaletteDark DarkPalette() => new()
    {
        Primary = "#5cc8bd",
        Secondary = "#eaa765",
        Tertiary = "#a9aef2",
        Info = "#7db9ea",
        Success = "#74cb92",
        Warning = "#e8b658",
        Error = "#f29086",
        PrimaryContrastText = "#08201f",
        SecondaryContrastText = "#08201f",
        TertiaryContrastText = "#08201f",
        InfoContrastText = "#08201f",
        SuccessContrastText = "#08201f",
        WarningContrastText = "#08201f",
        ErrorContrastText = "#08201f",
        Background = "#101717",
        BackgroundGray = "#202b2b",
        Surface = "#182121",
        TextPrimary = "#e5ecea",
        TextSecondary = "#a0b0ad",
        TextDisabled = "#e5ecea66",
        ActionDefault = "#a0b0ad",
        LinesDefault = "#2b3837",
        LinesInputs = "#667674",
        TableLines = "#263231",
        TableHover = "#5cc8bd10",
        Divider = "#2b3837",
    };
}
