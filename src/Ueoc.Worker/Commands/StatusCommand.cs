using System.CommandLine;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Commands;

internal sealed class StatusCommand : Verb
{
    private readonly ConnectionFlags _connection;
    private readonly Option<string?> _job;
    private readonly Option<int?> _runs;
    private readonly Option<bool> _partitions, _json;

    public StatusCommand()
        : base("status", "Show jobs, leases and recent runs.", "ueoc status", "ueoc status --job people --runs 50 --json")
    {
        _job = this.Text("--job", "NAME", "Only this job.");
        _runs = this.Integer("--runs", "N", "How many recent runs. Default: 10.");
        _partitions = this.Switch("--partitions", "List every partition, and their runs. Default: only those that need attention.");
        _json = this.Switch("--json", "One JSON object with the keys jobs and runs, every partition included.");
        _connection = new ConnectionFlags(this);
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (job, limit, asJson) = (parsed.GetValue(_job), parsed.GetValue(_runs) ?? 10, parsed.GetValue(_json));
        if (limit < 0) throw new InputException($"--runs must be 0 or more, not {limit}.");
        bool everyPartition = asJson || parsed.GetValue(_partitions);
        var client = _connection.Client(parsed, terminal);
        var jobs = await client.GetStatusAsync(job, cancellation);
        var runs = await client.GetRunsAsync(job, limit, everyPartition, cancellation);
        string nothing = job is null ? "No job has run in this database." : $"The job {Wording.Quote(job)} has not run in this database.";
        var json = new Values { ["jobs"] = jobs.Select(Shown), ["runs"] = runs.Select(Summary.Of) };
        if (asJson) terminal.Output.WriteLine(Json.Write(json, indented: true));
        else if (jobs.Count == 0) terminal.Output.WriteLine(nothing);
        else new StatusTables(terminal.Output, everyPartition).Write(jobs, runs);
    }

    private static Values Shown(JobStatus job) => new()
    {
        ["name"] = job.Name,
        ["job"] = job.Job,
        ["partition"] = job.Partition,
        ["formatVersion"] = job.FormatVersion,
        ["state"] = job.State,
        ["runs"] = job.Runs,
        ["communities"] = job.Communities,
        ["memberships"] = job.Memberships,
        ["finishedAt"] = job.FinishedAt?.ToUnixTimeMilliseconds(),
        ["lease"] = job.LeaseOwner is null ? null : new Values { ["owner"] = job.LeaseOwner, ["secondsLeft"] = StatusTables.SecondsLeft(job) },
        ["failure"] = job.Failure,
    };
}
