using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using OpenTelemetry.Metrics;
using Ueoc.Core;
using Ueoc.Neo4j.Hosting;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Hosting;

/// <summary>The worker's /healthz and /metrics.</summary>
internal static class Endpoints
{
    public static IPEndPoint ParseAddress(string text)
    {
        string address = text.Replace("http://", "", StringComparison.Ordinal).Replace("localhost", "", StringComparison.Ordinal).TrimEnd('/');
        address = address.TrimStart(':').All(char.IsAsciiDigit) ? $"127.0.0.1:{address.TrimStart(':')}" : address;
        return IPEndPoint.TryParse(address, out var endpoint) && endpoint.Port > 0
            ? endpoint
            : throw new InputException(
                $"Cannot listen on {Wording.Quote(text)}. Give a port such as 9464, or an address and port such as 0.0.0.0:9464.");
    }

    public static async Task<WebApplication> StartAsync(IPEndPoint address, IReadOnlyList<ScheduledJob> jobs, MeterProvider metrics)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(address));
        var application = builder.Build();
        application.UseOpenTelemetryPrometheusScrapingEndpoint(metrics, null, "/metrics", null, null);
        application.Map("/healthz", health => health.Run(context => HealthAsync(context.Response, jobs)));
        try
        {
            await application.StartAsync();
            return application;
        }
        catch (Exception exception) when (exception is IOException or SocketException)
        {
            await application.DisposeAsync();
            throw new InputException(
                $"Cannot listen on {address}: {exception.GetBaseException().Message.TrimEnd('.')}. Choose another address or port.",
                exception);
        }
    }

    // Always 200: a restart would not mend a job that fails.
    private static Task HealthAsync(HttpResponse response, IReadOnlyList<ScheduledJob> scheduled)
    {
        var jobs = scheduled.Where(job => job.Outcome is not null).ToDictionary(job => job.Job.Name, job => job.Outcome!);
        response.ContentType = "application/json";
        return response.WriteAsync(Json.Compact(new Health(jobs.ContainsValue("failure") ? "degraded" : "ok", jobs)));
    }
}

/// <summary>The answer of /healthz, with how each job's last run ended.</summary>
internal sealed record Health(string Status, Dictionary<string, string> Jobs);
