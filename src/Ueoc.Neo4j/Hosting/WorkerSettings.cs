using Cronos;
using Microsoft.Extensions.Configuration;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Hosting;

/// <summary>The worker's configuration, read and checked. docs/configuration.md lists its keys.</summary>
internal sealed class WorkerSettings
{
    private WorkerSettings(ConnectionOptions connection, IReadOnlyList<ScheduledJob> jobs, string? listen) =>
        (Connection, Jobs, Listen) = (connection, jobs, listen);

    /// <summary>The section <c>neo4j</c>.</summary>
    public ConnectionOptions Connection { get; }

    /// <summary>The section <c>jobs</c>.</summary>
    public IReadOnlyList<ScheduledJob> Jobs { get; }

    /// <summary>The key <c>http.listen</c>, which is for the host to act on.</summary>
    public string? Listen { get; }

    /// <summary>Reads the settings.</summary>
    /// <param name="configuration">A section with the keys <c>neo4j</c> and <c>jobs</c>.</param>
    /// <param name="folder">Where relative paths start.</param>
    public static WorkerSettings Read(IConfiguration configuration, string folder)
    {
        var root = new Section(configuration);
        var (neo4j, http, jobs) = (new Section(root.Map("neo4j")), new Section(root.Map("http")), root.Map("jobs"));
        if (jobs.GetSection("0").Exists()) throw root.Wrong("jobs", "must be an object with a key for each job's name, not a list");
        root.RefuseUnknownKeys();

        var defaults = new ConnectionOptions();
        var connection = new ConnectionOptions
        {
            Uri = neo4j.Text("uri") ?? defaults.Uri,
            Username = neo4j.Text("username") ?? defaults.Username,
            Password = neo4j.Text("password"),
            PasswordFile = PathAt("passwordFile"),
            BearerToken = neo4j.Text("bearerToken"),
            BearerTokenFile = PathAt("bearerTokenFile"),
            Database = neo4j.Text("database"),
            CaFile = PathAt("caFile"),
            ClientCert = PathAt("clientCert"),
            ClientKey = PathAt("clientKey"),
            ReadTimeoutSeconds = neo4j.Value("readTimeout", Syntax.Integer()),
        };
        string? listen = http.Text("listen");
        neo4j.RefuseUnknownKeys();
        http.RefuseUnknownKeys();
        connection.Validate();
        return new WorkerSettings(connection, [.. jobs.GetChildren().Select(job => ReadJob(job, folder))], listen);

        string? PathAt(string key) => neo4j.Text(key) is { } file ? Path.Combine(folder, file) : null;
    }

    /// <summary>Throws an <see cref="InputException"/> if a worker would have nothing to do.</summary>
    public void RequireSchedules()
    {
        if (!Jobs.Any(job => job.Cron is not null))
            throw new InputException("No job has a schedule. Add one under jobs, such as \"schedule\": \"0 3 * * *\".");
    }

    private static ScheduledJob ReadJob(IConfigurationSection configuration, string folder)
    {
        var section = new Section(configuration);
        var (schedule, zone) = (section.Text("schedule"), section.Text("timeZone"));
        bool runOnStart = section.Value("runOnStart", Syntax.Boolean) ?? false;
        var job = JobSettings.All.Except([JobSettings.Parameters]).Aggregate(new JobOptions { Name = configuration.Key }, section.Apply);
        job = job with { Parameters = Values.Of(section.Map("params").GetChildren().Select(parameter => (parameter.Key, ValueOf(parameter)))) };
        if (section.Text("queryFile") is { } file)
        {
            if (job.Query is not null) throw section.Wrong("queryFile", "cannot stand beside query");
            job = job with { Query = TextInput.ReadSettings(Path.Combine(folder, file)) };
        }

        if (!job.Incremental && job.Detection.Steadiness != new DetectionOptions().Steadiness)
            throw section.Wrong("steadiness", "applies only to an incremental run");
        var export = ExportSettings.Read(section, job.Name, folder);
        section.RefuseUnknownKeys();
        try
        {
            job.Validate();
        }
        catch (InputException fault)
        {
            throw new InputException($"In the job {Wording.Quote(job.Name)}: {fault.Message}", fault);
        }

        var timeZone = TimeZoneInfo.Utc;
        if (zone is not null && !TimeZoneInfo.TryFindSystemTimeZoneById(zone, out timeZone))
        {
            // Windows needs ICU to translate an IANA name, and the executable is built without it.
            string advice = OperatingSystem.IsWindows()
                ? "On Windows, use a name from tzutil /l, such as W. Europe Standard Time for Europe/Berlin"
                : "Use a name such as Europe/Berlin, and check that tzdata is installed";
            throw section.Wrong("timeZone", $"is {Wording.Quote(zone)}, which this machine does not know. {advice}");
        }

        return new ScheduledJob(job, schedule, schedule is null ? null : ParseCron(schedule, section), timeZone, runOnStart) { Export = export };
    }

    private static CronExpression ParseCron(string schedule, Section section)
    {
        var format = schedule.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Length == 6 ? CronFormat.IncludeSeconds : CronFormat.Standard;
        if (!CronExpression.TryParse(schedule, format, out var cron))
            throw section.Wrong("schedule", $"is {Wording.Quote(schedule)}, which is not a cron expression such as '0 3 * * *'");
        return cron.GetNextOccurrence(DateTime.UnixEpoch) is null
            ? throw section.Wrong("schedule", $"is {Wording.Quote(schedule)}, which never comes")
            : cron;
    }

    private static object? ValueOf(IConfigurationSection parameter) =>
        parameter.Value is { } text ? JsonValues.Parse(text) : parameter.GetChildren().Select(ValueOf).ToList();
}
