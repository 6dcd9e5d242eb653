using System.Text.RegularExpressions;
using AngleSharp.Dom;
using Bunit;
using Microsoft.AspNetCore.Components;

namespace Witp.Web.Tests.Plans;

/// <summary>Reads and works a rendered component as a person would: by what it says.</summary>
internal static partial class Reading
{
    public static string Text(this INode node) => Spaces().Replace(node.TextContent, " ").Trim();

    public static string Text<T>(this IRenderedComponent<T> component)
        where T : IComponent => string.Join(' ', component.Nodes.Select(Text));

    public static void WaitForText<T>(this IRenderedComponent<T> component, string text)
        where T : IComponent => component.WaitForAssertion(() => Assert.Contains(text, component.Text(), StringComparison.Ordinal));

    /// <summary>Finds and clicks in one turn, so that no render comes between the two.</summary>
    public static void Press<T>(this IRenderedComponent<T> component, string text)
        where T : IComponent
    {
        component.WaitForAssertion(() => Assert.Contains(component.FindAll("button"), button => button.Text() == text));
        component.InvokeAsync(() => { _ = component.FindAll("button").First(button => button.Text() == text).ClickAsync(); }).GetAwaiter().GetResult();
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
