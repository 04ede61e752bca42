using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using Ueoc.Core.Files.Exports;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Hosting;
using Ueoc.Worker.Tables;

namespace Ueoc.Worker.Hosting;

internal enum LogFormat
{
    Text,
    Json,
}

/// <summary>The host of <c>ueoc worker</c>: the scheduler, its logs and, if asked for, /healthz and /metrics.</summary>
internal static class WorkerHost
{
    public static async Task RunAsync(
        WorkerSettings settings,
        IPEndPoint? listen,
        LogFormat format,
        Terminal terminal,
        CancellationToken cancellation)
    {
        using var exporters = new Exporters(terminal.Variables, prometheus: listen is not null);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        AddLogs(builder.Logging, format, terminal.IsQuiet);
        builder.Services.AddSingleton<IWritableTableFile>(new ParquetFile());
        builder.Services.AddUeocWorker(settings);
        using var host = builder.Build();

        // First, so that a port in use stops the worker before any job starts.
        await using var endpoints = listen is null ? null : await Endpoints.StartAsync(listen, settings.Jobs, exporters.Metrics!);
        await host.RunAsync(cancellation);
    }

    private static void AddLogs(ILoggingBuilder logging, LogFormat format, bool quiet)
    {
        const string Timestamp = "yyyy-MM-ddTHH:mm:ss.fffZ";
        logging.SetMinimumLevel(quiet ? LogLevel.Warning : LogLevel.Information).AddFilter("Microsoft", LogLevel.Critical);
        if (format == LogFormat.Json) logging.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Timestamp, true));
        else logging.AddSimpleConsole(text => (text.TimestampFormat, text.UseUtcTimestamp, text.SingleLine) = (Timestamp + " ", true, true));
        logging.Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }
}
