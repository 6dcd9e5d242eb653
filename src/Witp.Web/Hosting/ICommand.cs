using System.CommandLine;

namespace Witp.Web.Hosting;

/// <summary>A subcommand of <c>witp</c>. Every implementation in this assembly is found at start.</summary>
internal interface ICommand
{
    Command Create();
}
