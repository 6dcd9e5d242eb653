using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using PublicApiGenerator;
using Witp.Data.Accounts;
using Witp.Solver;
using Witp.Web.Api;
using Witp.Web.Hosting;

namespace Witp.Web.Tests.Surface;

/// <summary>What other people's code and scripts rely on, held against the recordings in the Fixtures folder.</summary>
public sealed class PublicSurfaceTests(ServerFixture fixture)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    [Fact]
    public void TheLibraryApiIsAsRecorded() =>
        AssertRecorded("library.txt", typeof(Planner).Assembly.GeneratePublicApi(new() { IncludeAssemblyAttributes = false }));

    [Fact]
    public void TheCommandsAreAsRecorded() =>
        AssertRecorded("commands.txt", string.Join('\n', CommandLine.Root().Subcommands.SelectMany(command => Describe(command, "witp"))));

    [Fact]
    public async Task TheOpenApiDocumentIsAsRecorded()
    {
        var viewer = await (await fixture.GetAsync()).MemberAsync(Role.Viewer);
        var document = JsonNode.Parse(await viewer.Api.GetStringAsync("openapi.json", TestContext.Current.CancellationToken))!.AsObject();
        document.Remove("servers");
        AssertRecorded("openapi.json", document.ToJsonString(Indented));
    }

    [Fact]
    public void TheHubMessagesAreAsRecorded()
    {
        var json = new JsonSerializerOptions(JsonSerializerOptions.Web);
        ApiSetup.UseApiJson(json);
        var methods = new JsonObject();
        foreach (var method in Api.Hubs.Methods)
        {
            var arguments = method.GetParameters().Where(argument => argument.ParameterType != typeof(CancellationToken));
            methods[method.Name] = new JsonObject
            {
                ["arguments"] = string.Join(", ", arguments.Select(argument => $"{argument.Name}: {argument.ParameterType.Name}")),
                ["streams"] = System.Text.Json.Schema.JsonSchemaExporter.GetJsonSchemaAsNode(json, Innermost(method.ReturnType)),
            };
        }

        AssertRecorded("hub.json", methods.ToJsonString(Indented));
    }

    private static Type Innermost(Type type) => type.IsGenericType ? Innermost(type.GenericTypeArguments[0]) : type;

    private static IEnumerable<string> Describe(Command command, string parent)
    {
        var name = $"{parent} {command.Name}";
        string[] own =
        [
            name + string.Concat(command.Arguments.Select(argument => argument.Arity.MinimumNumberOfValues == 0 ? $" [{argument.Name}]" : $" {argument.Name}")),
            .. command.Options.Where(option => !option.Hidden).OrderBy(option => option.Name, StringComparer.Ordinal).Select(Describe),
        ];
        return command.Hidden ? [] : own.Concat(command.Subcommands.SelectMany(child => Describe(child, name)));
    }

    private static string Describe(Option option)
    {
        var type = Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType;
        var values = type.IsEnum ? string.Join('|', Enum.GetNames(type)).ToLowerInvariant() : type.Name;
        return $"  {string.Join(", ", option.Aliases.Prepend(option.Name))} {values}{(option.Required ? " (required)" : "")}";
    }

    private static void AssertRecorded(string name, string actual)
    {
        var path = Repository.PathOf($"tests/Witp.Web.Tests/Surface/Fixtures/{name}");
        actual = actual.ReplaceLineEndings("\n").TrimEnd() + "\n";
        if (Environment.GetEnvironmentVariable("WITP_RECORD") == "1")
        {
            File.WriteAllText(path, actual);
        }

        var recorded = File.ReadAllText(path);
        var (before, after) = (recorded.Split('\n'), actual.Split('\n'));
        var changes = before.Except(after).Select(line => $"- {line}").Concat(after.Except(before).Select(line => $"+ {line}"));
        Assert.True(recorded == actual, $"The public surface differs from {name}. If users can live with that, run `node test.mjs --record`.\n{string.Join('\n', changes.Take(40))}");
    }
}
