using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Hosting;
using IDriver = Neo4j.Driver.IDriver;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace Ueoc.Neo4j.Driver;

/// <summary>Runs Ueoc on an application's driver, with its pool, routing and authentication. Ueoc never closes the driver.</summary>
public static class DriverExtensions
{
    /// <summary>A client that makes its transactions through this driver.</summary>
    /// <param name="driver">The driver. A run uses up to three of its connections at a time.</param>
    /// <param name="options">The database and the read timeout.</param>
    /// <param name="logger">Receives warnings and retries.</param>
    /// <param name="timeProvider">The clock for timings, renewals and backoff.</param>
    /// <exception cref="Core.InputException">An option is wrong.</exception>
    public static UeocClient CreateUeocClient(
        this IDriver driver,
        DriverOptions? options = null,
        ILogger? logger = null,
        TimeProvider? timeProvider = null)
    {
        ArgumentNullException.ThrowIfNull(driver);
        string? database = Connecting.DatabaseOf(options?.Database);
        var readTimeout = Connecting.ReadTimeoutOf(options?.ReadTimeoutSeconds);
        return new UeocClient(() => new DriverDatabase(driver, database, readTimeout), logger, timeProvider);
    }

    /// <summary>
    /// Runs the configured jobs on their schedules, through a driver. Of the section <c>neo4j</c>, only <c>database</c> and
    /// <c>readTimeout</c> apply.
    /// </summary>
    /// <param name="services">The host's services.</param>
    /// <param name="configuration">A section with the key <c>jobs</c>, as in the worker's configuration file.</param>
    /// <param name="driverOf">Gives the driver when the host starts, such as <c>services => services.GetRequiredService&lt;IDriver&gt;()</c>.</param>
    /// <exception cref="Core.InputException">The configuration is wrong.</exception>
    public static IServiceCollection AddUeocWorker(
        this IServiceCollection services,
        IConfiguration configuration,
        Func<IServiceProvider, IDriver> driverOf)
    {
        var settings = WorkerSettings.Read(configuration, Environment.CurrentDirectory);
        var options = new DriverOptions { Database = settings.Connection.Database, ReadTimeoutSeconds = settings.Connection.ReadTimeoutSeconds };
        return services.AddUeocWorker(settings, (provider, logger, time) => driverOf(provider).CreateUeocClient(options, logger, time));
    }
}
