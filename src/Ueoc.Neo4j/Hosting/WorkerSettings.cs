using Cronos;
using Microsoft.Extensions.Configuration;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Hosting;

/// <summary>The worker's configuration, read and checked. docs/configuration.md lists its keys.</summary>
public sealed class WorkerSettings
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
    /// <param name="notice">Told of each choice that was made in reading a query's file.</param>
    /// <exception cref="InputException">The configuration is wrong.</exception>
    public static WorkerSettings Read(IConfiguration configuration, string folder, Action<string>? notice = null)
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
            ReadTimeoutSeconds = neo4j.Integer("readTimeout"),
        };
        string? listen = http.Text("listen");
        neo4j.RefuseUnknownKeys();
        http.RefuseUnknownKeys();
        connection.Validate();
        return new WorkerSettings(connection, [.. jobs.GetChildren().Select(job => ReadJob(job, folder, notice))], listen);

        string? PathAt(string key) => neo4j.Text(key) is { } file ? Path.Combine(folder, file) : null;
    }

    /// <summary>Throws an <see cref="InputException"/> if a worker would have nothing to do.</summary>
    public void RequireSchedules()
    {
        if (!Jobs.Any(job => job.Cron is not null))
            throw new InputException("No job has a schedule. Add one under jobs, such as \"schedule\": \"0 3 * * *\".");
    }

    private static ScheduledJob ReadJob(IConfigurationSection configuration, string folder, Action<string>? notice)
    {
        var (section, defaults) = (new Section(configuration), new JobOptions());
        string? schedule = section.Text("schedule"),
            zone = section.Text("timeZone"),
            query = section.Text("query"),
            queryFile = section.Text("queryFile");
        bool runOnStart = section.Flag("runOnStart") ?? false;
        if (query is not null && queryFile is not null) throw section.Wrong("queryFile", "cannot stand beside query");
        var parameters = new Values();
        foreach (var parameter in section.Map("params").GetChildren()) parameters[parameter.Key] = ValueOf(parameter);

        string[] keys = section.Properties("key");
        bool isOneKey = keys is [var key] && !key.Contains('=', StringComparison.Ordinal);
        var job = new JobOptions
        {
            Name = configuration.Key,
            Labels = section.Texts("labels"),
            Types = section.Texts("types"),
            Query = queryFile is null ? query : TextInput.ReadSettings(Path.Combine(folder, queryFile), notice),
            Parameters = parameters,
            Weight = section.Text("weight"),
            Key = isOneKey ? keys[0] : null,
            Keys = isOneKey ? [] : keys,
            Captions = section.Properties("caption"),
            PartitionBy = section.Text("partitionBy"),
            Rules = ReadRules(section),
            WriteProperty = section.Text("writeProperty"),
            Tolerance = section.Number("tolerance") ?? defaults.Tolerance,
            Force = section.Flag("force") ?? defaults.Force,
            Gentle = section.Flag("gentle") ?? defaults.Gentle,
            LeaseSeconds = section.Integer("leaseSeconds") ?? defaults.LeaseSeconds,
            BatchSize = section.Integer("batchSize") ?? defaults.BatchSize,
            History = section.Integer("history") ?? defaults.History,
            MaxMemoryMegabytes = section.Integer("maxMemory"),
            Detection = new DetectionOptions
            {
                Method = section.Choice<DetectionMethod>("method") ?? defaults.Detection.Method,
                Keep = section.Choice<Keep>("keep") ?? defaults.Detection.Keep,
                Steps = section.Integer("steps") ?? defaults.Detection.Steps,
                MinSize = section.Integer("minSize"),
                MaxSize = section.Integer("maxSize"),
                MinStrength = section.Number("minStrength"),
                Resolution = section.Number("resolution") ?? defaults.Detection.Resolution,
                Level = section.Integer("level") ?? defaults.Detection.Level,
                Levels = section.Text("levels") is not { } levels ? null
                    : LevelRange.TryParse(levels, out var range) ? range
                    : throw section.Wrong("levels", $"must be all or a range such as -1..1, not {Wording.Quote(levels)}"),
                LeafSize = section.Integer("leafSize"),
                Steadiness = section.Number("steadiness") ?? defaults.Detection.Steadiness,
                Threads = section.Integer("threads") ?? defaults.Detection.Threads,
            },
        };
        if (section.Text("communityLabel") is { } label) job = job with { CommunityLabel = label };
        if (section.Flag("incremental") is { } follows) job = job with { Incremental = follows };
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

    private static GraphRules ReadRules(Section section) =>
        new GraphRules { Members = section.Texts("members"), MinWeight = section.Number("minWeight") }
            .WithMaxDegrees(section.Properties("maxDegree"))
            .WithTypeWeights(section.Properties("typeWeight"));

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
        parameter.Value is { } text ? Json.Parse(text) : parameter.GetChildren().Select(ValueOf).ToList();
}
