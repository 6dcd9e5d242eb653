using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Witp.Web.Hosting;

/// <summary>Sends metrics to an OpenTelemetry collector, if the standard settings name one. Otherwise nothing leaves the machine.</summary>
internal sealed class TelemetrySetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration)
    {
        if (string.IsNullOrWhiteSpace(configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            return;
        }

        services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(configuration["OTEL_SERVICE_NAME"] ?? "witp"))
            .WithMetrics(metrics => metrics
                .AddMeter("Witp.*", "System.Runtime", "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.Components.Server.Circuits")
                .AddOtlpExporter());
    }
}
