using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Hosting;

namespace Ueoc.Worker.Hosting;

internal enum LogFormat
{
    Text,
    Json,
}

/// <summary>The host of <c>ueoc worker</c>: the scheduler, its logs and, if asked for, /healthz and /metrics.</summary>
internal static class WorkerHost
{
    public static IPEndPoint ParseAddress(string text)
    {
        string address = text.Replace("http://", "", StringComparison.Ordinal).Replace("localhost", "", StringComparison.Ordinal).TrimEnd('/');
        address = address.TrimStart(':').All(char.IsAsciiDigit) ? $"127.0.0.1:{address.TrimStart(':')}" : address;
        return IPEndPoint.TryParse(address, out var endpoint) && endpoint.Port > 0
            ? endpoint
            : throw new InputException($"Cannot listen on {Wording.Quote(text)}. Give a port such as 9464, or an address and port such as 0.0.0.0:9464.");
    }

    public static async Task RunAsync(WorkerSettings settings, IPEndPoint? listen, LogFormat format, Terminal terminal, CancellationToken cancellation)
    {
        using var exporters = new Exporters(terminal.Variables, prometheus: listen is not null);
        using var host = listen is null ? Plain() : Serving();
        try
        {
            await host.StartAsync(cancellation);
        }
        catch (Exception exception) when (exception is IOException or SocketException)
        {
            await host.StopAsync(CancellationToken.None);
            throw new InputException($"Cannot listen on {listen}: {exception.GetBaseException().Message.TrimEnd('.')}. Choose another address or port.", exception);
        }

        await host.WaitForShutdownAsync(cancellation);

        IHost Plain() => Configure(Host.CreateEmptyApplicationBuilder(null)).Build();

        IHost Serving()
        {
            var builder = Configure(WebApplication.CreateEmptyBuilder(new WebApplicationOptions()));
            builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(listen!));
            var application = builder.Build();
            application.UseOpenTelemetryPrometheusScrapingEndpoint(exporters.Metrics, null, "/metrics", null, null);
            application.Map("/healthz", health => health.Run(HealthAsync));
            return application;
        }

        T Configure<T>(T builder)
            where T : IHostApplicationBuilder
        {
            AddLogs(builder.Logging, format, terminal.IsQuiet);
            builder.Services.AddUeocWorker(settings);
            return builder;
        }
    }

    private static void AddLogs(ILoggingBuilder logging, LogFormat format, bool quiet)
    {
        const string Timestamp = "yyyy-MM-ddTHH:mm:ss.fffZ";
        logging.SetMinimumLevel(quiet ? LogLevel.Warning : LogLevel.Information).AddFilter("Microsoft", LogLevel.Critical);
        if (format == LogFormat.Json) logging.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Timestamp, true));
        else logging.AddSimpleConsole(text => (text.TimestampFormat, text.UseUtcTimestamp, text.SingleLine) = (Timestamp + " ", true, true));
        logging.Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }

    // Always 200: a restart would not mend a job that fails.
    private static Task HealthAsync(HttpContext context)
    {
        var jobs = new Values();
        foreach (var (job, outcome) in context.RequestServices.GetServices<IHostedService>().OfType<Scheduler>().Single().Outcomes) jobs[job] = outcome;
        context.Response.ContentType = "application/json";
        return context.Response.WriteAsync(Json.Write(new Values { ["status"] = jobs.ContainsValue("failure") ? "degraded" : "ok", ["jobs"] = jobs }));
    }
}
