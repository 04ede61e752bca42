using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Core.Files.Exports;
using Ueoc.Neo4j;
using Ueoc.Worker.Commands;

namespace Ueoc.Worker.Flags;

/// <summary>What to read from the database, and any other settings of a job.</summary>
internal sealed class JobFlags(Verb verb, IEnumerable<Setting<JobOptions>> settings)
{
    private readonly SettingFlags<JobOptions> _flags = new(verb, settings);

    public Option<string?> QueryFile { get; } = verb[Topic.Selection].Text("--query-file", "FILE", "The query, from a file.");

    public Option[] All => [.. _flags.All, QueryFile];

    /// <summary>The columns that a job's exports need.</summary>
    public static Extras ExtrasOf(JobOptions job) => new(
        Partition: job.PartitionBy is not null,
        Label: job.Keys.Any(key => key.Label is not null),
        Level: job.Detection.Levels is not null)
    {
        IsOfJob = true,
        Group = job.Known is not null,
    };

    public bool Selects(ParseResult parsed) => _flags.Of(JobSettings.ThatSelect).Append(QueryFile).Any(parsed.Has);

    /// <summary>The job with the flags that were given. A selection among them replaces the job's whole selection.</summary>
    public JobOptions Apply(ParseResult parsed, JobOptions job)
    {
        if (parsed.GetValue(QueryFile) is { } file)
        {
            parsed.Refuse("cannot stand beside --query-file", _flags.Of(JobSettings.ThatSelect));
            job = job with { Labels = [], Types = [], Query = TextInput.ReadSettings(file), Parameters = new Values() };
        }

        job = _flags.Apply(parsed, job);
        if (!job.Incremental) parsed.Refuse("applies only to an incremental run", _flags.Of(MethodSettings.OfFollowing));
        return job;
    }
}
