using System.CommandLine;
using Ueoc.Core;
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
        _job = Common.Text("--job", "NAME", "Only this job.");
        _runs = Common.Value("--runs", Syntax.Integer(0) with { Range = "0 or more" }, "How many recent runs. Default: 10.");
        _partitions = Common.Switch("--partitions", "List every partition, and their runs. Default: only those that need attention.");
        _json = Common.Switch("--json", "One JSON object with the keys jobs and runs, every partition included.");
        _check = Common.Switch("--check", "Exit with 1 if a job's last run failed, or its last success is older than --max-age.");
        _maxAge = Common.Value(
            "--max-age",
            Syntax.Number(0, double.MaxValue) with { Name = "SECONDS", Range = "0 or more" },
            "With --check, how old a job's last success may be. Default: any age.");
        _connection = new ConnectionFlags(this);
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (job, limit, asJson) = (parsed.GetValue(_job), parsed.GetValue(_runs) ?? 10, parsed.GetValue(_json));
        if (!parsed.GetValue(_check)) parsed.Refuse("needs --check", _maxAge);
        bool everyPartition = asJson || parsed.GetValue(_partitions);
        var client = _connection.Client(parsed, terminal);
        var jobs = await client.GetStatusAsync(job, cancellation);
        var runs = await client.GetRunsAsync(job, limit, everyPartition, cancellation);
        string nothing = job is null ? "No job has run in this database." : $"The job {Wording.Quote(job)} has not run in this database.";
        if (asJson) terminal.Output.WriteLine(Json.Indented(StatusJson.Of(jobs, runs)));
        else if (jobs.Count == 0) terminal.Output.WriteLine(nothing);
        else new StatusTables(terminal.Output, everyPartition).Write(jobs, runs);
        if (parsed.GetValue(_check) && HealthCheck.FaultsOf(jobs, job, parsed.GetValue(_maxAge)) is [_, ..] faults)
            throw new CheckFailedException(string.Join('\n', faults));
    }
}
