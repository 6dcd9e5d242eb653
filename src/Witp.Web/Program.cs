using Witp.Web.Hosting;

return await CommandLine.RunAsync(args);
