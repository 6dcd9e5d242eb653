using System.CommandLine;
using System.CommandLine.Parsing;
using Witp.Data;
using Witp.Solver;

namespace Witp.Web.Hosting;

internal static class CommandLine
{
    private const int BadInput = 2;

    public static RootCommand Root()
    {
        var root = new RootCommand("Plans shipments, stock and warehouse labor together. Without a command, starts the web app.");
        foreach (var command in Discovery.All<ICommand>())
        {
            root.Subcommands.Add(command.Create());
        }

        return root;
    }

    public static async Task<int> RunAsync(string[] args)
    {
        // A file named "@orders.csv" is a file, not a list of further arguments.
        var parsed = Root().Parse(NamesNoCommand(args) ? ["serve", .. args] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            ReportUsageErrors(parsed);
            return BadInput;
        }

        try
        {
            // Commands handle Ctrl+C themselves: a solve still has to write its best plan, a server to drain.
            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception refusal) when (refusal is RefusalException or MethodDeclinedException)
        {
            await Console.Error.WriteLineAsync(refusal.Message);
            return BadInput;
        }
    }

    private static bool NamesNoCommand(string[] args) =>
        args is [] || (args[0].StartsWith("--", StringComparison.Ordinal) && args[0] is not ("--help" or "--version"));

    private static void ReportUsageErrors(ParseResult parsed)
    {
        foreach (var error in parsed.Errors)
        {
            Console.Error.WriteLine(error.Message);
        }

        var path = "";
        for (var result = parsed.CommandResult; result.Parent is CommandResult parent; result = parent)
        {
            path = $" {result.Command.Name}{path}";
        }

        Console.Error.WriteLine($"See: witp{path} --help");
    }
}
