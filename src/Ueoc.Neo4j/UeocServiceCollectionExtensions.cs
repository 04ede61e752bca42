using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Ueoc.Core.Files.Exports;
using Ueoc.Neo4j.Hosting;

namespace Ueoc.Neo4j;

/// <summary>Adds the worker to an application's own host.</summary>
public static class UeocServiceCollectionExtensions
{
    /// <summary>Runs the configured jobs on their schedules while the host runs. Metrics and traces come from the source <c>Ueoc</c>.</summary>
    /// <param name="services">The host's services.</param>
    /// <param name="configuration">A section with the keys <c>neo4j</c> and <c>jobs</c>, as in the worker's configuration file.</param>
    /// <exception cref="Core.InputException">The configuration is wrong.</exception>
    public static IServiceCollection AddUeocWorker(this IServiceCollection services, IConfiguration configuration) =>
        services.AddUeocWorker(WorkerSettings.Read(configuration, Environment.CurrentDirectory));

    /// <summary>Runs the jobs of settings that were read beforehand, which then show how each job's last run ended.</summary>
    /// <exception cref="Core.InputException">No job has a schedule.</exception>
    internal static IServiceCollection AddUeocWorker(this IServiceCollection services, WorkerSettings settings) =>
        services.AddUeocWorker(settings, (_, logger, time) => new UeocClient(settings.Connection, logger, time));

    internal static IServiceCollection AddUeocWorker(
        this IServiceCollection services,
        WorkerSettings settings,
        Func<IServiceProvider, ILogger, TimeProvider, UeocClient> clientOf)
    {
        settings.RequireSchedules();
        return services.AddSingleton<IHostedService>(provider =>
        {
            var time = provider.GetService<TimeProvider>() ?? TimeProvider.System;
            var logger = provider.GetService<ILoggerFactory>()?.CreateLogger(Telemetry.Name) ?? NullLogger.Instance;
            var client = clientOf(provider, logger, time);
            var folders = settings.Jobs.Where(scheduled => scheduled.Export is not null).ToDictionary(
                scheduled => scheduled.Job.Name,
                scheduled => new ExportFolder(scheduled.Job.Name, scheduled.Export!, provider.GetService<IWritableTableFile>(), time, logger));
            return new Scheduler(
                settings.Jobs,
                (job, stop) => client.RunScheduledAsync(job, folders.GetValueOrDefault(job.Name), stop),
                time,
                logger);
        });
    }
}
