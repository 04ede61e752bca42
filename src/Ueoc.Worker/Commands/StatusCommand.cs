using System.CommandLine;
using System.Globalization;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Reading;
using Ueoc.Worker.Flags;

namespace Ueoc.Worker.Commands;

internal sealed class StatusCommand : Verb
{
    private static readonly string[] JobKeys =
    [
        "name",
        "job",
        "partition",
        "formatVersion",
        "state",
        "runs",
        "communities",
        "memberships",
        "finishedAt",
    ];

    private readonly ConnectionFlags _connection;
    private readonly Option<string?> _job;
    private readonly Option<int?> _runs;
    private readonly Option<bool> _json;

    public StatusCommand()
        : base("status", "Show jobs, leases and recent runs.", "ueoc status", "ueoc status --job people --runs 50 --json")
    {
        _job = this.Text("--job", "NAME", "Only this job.");
        _runs = this.Integer("--runs", "N", "How many recent runs. Default: 10.");
        _json = this.Switch("--json", "One JSON object with the keys jobs and runs.");
        _connection = new ConnectionFlags(this);
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (job, limit) = (parsed.GetValue(_job), parsed.GetValue(_runs) ?? 10);
        if (limit < 0) throw new InputException($"--runs must be 0 or more, not {limit}.");
        var (jobs, runs) = await _connection.ReadAsync(parsed, terminal, async session =>
        {
            var states = await JobState.ReadAllAsync(session.Database, Access.Read, job, cancellation);
            var rows = await session.Database.RowsAsync(
                Access.Read,
                Statements.Get("read-runs"),
                new Values { ["job"] = job, ["limit"] = limit },
                cancellation);
            return (states.ConvertAll(Shown), rows.ConvertAll(row => row.Map("run")!));
        }, cancellation);

        if (parsed.GetValue(_json))
        {
            terminal.Output.WriteLine(Json.Write(new Values { ["jobs"] = jobs, ["runs"] = runs }, indented: true));
        }
        else if (jobs.Count == 0)
        {
            terminal.Output.WriteLine(
                job is null ? "No job has run in this database." : $"The job {Wording.Quote(job)} has not run in this database.");
        }
        else
        {
            WriteTables(terminal.Output, jobs, runs);
        }
    }

    private static Values Shown(JobState state)
    {
        var shown = new Values();
        foreach (string key in JobKeys) shown[key] = state.Properties.GetValueOrDefault(key);
        shown["lease"] =
            state.LeaseMilliseconds > 0
                ? new Values { ["owner"] = state.Owner, ["secondsLeft"] = (state.LeaseMilliseconds + 999) / 1000 }
                : null;
        return shown;
    }

    private static void WriteTables(TextWriter output, List<Values> jobs, List<Values> runs)
    {
        WriteTable(output, ["JOB", "STATE", "RUNS", "COMMUNITIES", "MEMBERSHIPS", "LAST RUN (UTC)", "LEASE"], jobs.Select(job => new[]
        {
                    job["name"],
                    job["formatVersion"] is Format.Version ? job["state"] : $"format {job["formatVersion"]}",
                    job["runs"],
                    job["communities"],
                    job["memberships"],
                    Time(job),
            job.Map("lease") is { } lease ? $"{lease["owner"]}, {lease["secondsLeft"]} s left" : "free",
        }));
        if (runs.Count == 0) return;
        output.WriteLine();
        WriteTable(
            output,
            ["JOB", "RUN", "FINISHED (UTC)", "SECONDS", "NODES", "COMMUNITIES", "BORN", "DISSOLVED", "ADDED", "UPDATED", "REMOVED"],
            runs.Select(run =>
                new object?[]
        {
                    run.Text("scope"),
                    run.Integer("number"),
                    Time(run),
                    $"{(run.Integer("finishedAt") - run.Integer("startedAt")) / 1000.0:0.0}",
                    run.Integer("nodes"),
                    run.Integer("communities"),
                    run.Integer("communitiesCreated"),
                    run.Integer("communitiesRemoved"),
                    run.Integer("membershipsAdded"),
                    run.Integer("membershipsUpdated"),
                    run.Integer("membershipsRemoved"),
        }));
    }

    private static string? Time(Values node) =>
        node.GetValueOrDefault("finishedAt") is long time
            ? DateTimeOffset.FromUnixTimeMilliseconds(time).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
            : null;

    private static void WriteTable(TextWriter output, string[] header, IEnumerable<object?[]> values)
    {
        string[][] rows = [header, .. values.Select(row => Array.ConvertAll(row, value => Wording.Printable($"{value ?? "-"}")))];
        int[] widths = [.. header.Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows) output.WriteLine(string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
    }
}
