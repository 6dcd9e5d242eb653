using System.CommandLine;

return await new RootCommand("Plans shipments, stock and warehouse labor together.").Parse(args).InvokeAsync();
