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
    private readonly Option<bool> _partitions, _json, _check;
    private readonly Option<double?> _maxAge;

    public StatusCommand()
        : base(
            "status",
            "Show jobs, leases, failures and recent runs.",
            "ueoc status",
            "ueoc status --job people --runs 50 --json",
            "ueoc status --job people --check --max-age 90000")
    {
        _job = this.Text("--job", "NAME", "Only this job.");
        _runs = this.Integer("--runs", "N", "How many recent runs. Default: 10.");
        _partitions = this.Switch("--partitions", "List every partition, and their runs. Default: only those that need attention.");
        _json = this.Switch("--json", "One JSON object with the keys jobs and runs, every partition included.");
        _check = this.Switch("--check", "Exit with 1 if a job's last run failed, or its last success is older than --max-age.");
        _maxAge = this.Number("--max-age", "SECONDS", "With --check, how old a job's last success may be. Default: any age.");
        _connection = new ConnectionFlags(this);
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (job, limit, asJson) = (parsed.GetValue(_job), parsed.GetValue(_runs) ?? 10, parsed.GetValue(_json));
        if (limit < 0) throw new InputException($"--runs must be 0 or more, not {limit}.");
        if (!parsed.GetValue(_check)) parsed.Refuse("needs --check", _maxAge);
        if (parsed.GetValue(_maxAge) is not (null or >= 0)) throw new InputException("--max-age must be 0 or more.");
        bool everyPartition = asJson || parsed.GetValue(_partitions);
        var client = _connection.Client(parsed, terminal);
        var jobs = await client.GetStatusAsync(job, cancellation);
        var runs = await client.GetRunsAsync(job, limit, everyPartition, cancellation);
        string nothing = job is null ? "No job has run in this database." : $"The job {Wording.Quote(job)} has not run in this database.";
        var json = new Values { ["jobs"] = jobs.Select(Shown), ["runs"] = runs.Select(Summary.Of) };
        if (asJson) terminal.Output.WriteLine(Json.Write(json, indented: true));
        else if (jobs.Count == 0) terminal.Output.WriteLine(nothing);
        else new StatusTables(terminal.Output, everyPartition).Write(jobs, runs);
        if (parsed.GetValue(_check) && HealthCheck.FaultsOf(jobs, job, parsed.GetValue(_maxAge)) is [_, ..] faults)
            throw new CheckFailedException(string.Join('\n', faults));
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
        ["failedAt"] = job.FailedAt?.ToUnixTimeMilliseconds(),
        ["failedRuns"] = job.FailedRuns,
    };
}
