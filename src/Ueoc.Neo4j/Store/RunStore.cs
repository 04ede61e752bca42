using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Reads and writes <c>UeocRun</c> nodes. They have no index, so a write looks for one only where it must.</summary>
internal sealed class RunStore(IDatabase database, Access access)
{
    /// <summary>All that any release has written on a run. Any other property is a user's.</summary>
    public static readonly string[] Names =
    [
        "job", "scope", "partition", "number", "startedAt", "finishedAt", "secondsRead", "secondsDetect", "secondsWrite",
        "born", "bornFrom", "grew", "shrank", "split", "merged", "dissolved", "dissolvedInto", "dissolvedCaptions",
        "lostShare", "nodesSkipped", "membershipsSkipped",
        .. CoverSummary.Nothing.Named.Select(figure => figure.Name),
        .. Changes.None.Named.Select(count => count.Name),
    ];

    /// <summary>Records the runs whose write the batch begins or completes.</summary>
    public static async Task RecordAsync(ITransaction transaction, Batch batch, Func<Update, PhaseSeconds> secondsOf, CancellationToken cancellation)
    {
        var whole = new Values();
        foreach (var slice in batch.Slices.Where(slice => slice.Update.Run is not null))
        {
            var update = slice.Update;
            if (slice is { Opens: true, Closes: true, Update.Before.IsWriting: false })
            {
                whole[update.Scope.Name] = Finished(PropertiesOf(update), slice, secondsOf(update));
                continue;
            }

            if (slice.Opens && update.Run!.Events is not null) await RunAsync("run-begin", PropertiesOf(update));
            if (slice.Closes) await RunAsync("run-finish", Finished(KeyOf(update), slice, secondsOf(update)));
        }

        var parameters = new Values { ["names"] = whole.Keys.ToArray(), ["runs"] = whole };
        if (whole.Count > 0) await transaction.RunAsync(Statements.Get("runs-create"), parameters, null, cancellation);

        Task RunAsync(string statement, Values run) =>
            transaction.RunAsync(Statements.Get(statement), new Values { ["run"] = run }, null, cancellation);
    }

    /// <summary>Of each scope's runs up to a number, deletes all but so many, and takes the captions from the others.</summary>
    public static async Task PruneAsync(
        ITransaction transaction,
        IEnumerable<(Scope Scope, long Last)> runs,
        int kept,
        CancellationToken cancellation)
    {
        var last = runs.Where(run => run.Last > 0).ByName(run => run);
        var parameters = new Values { ["last"] = last, ["kept"] = kept };
        Ownership.AddOfRun(parameters);
        if (last.Count > 0) await transaction.RunAsync(Statements.Get("runs-prune"), parameters, null, cancellation);
    }

    /// <summary>The finished runs of a job or of all jobs, the newest first.</summary>
    public Task<List<RunRecord>> RecentAsync(string? job, int limit, bool includePartitions, CancellationToken cancellation) =>
        ReadAsync("read-runs", new Values { ["job"] = job, ["limit"] = limit, ["includePartitions"] = includePartitions }, cancellation);

    /// <summary>The last run of each scope.</summary>
    public Task<List<RunRecord>> LastAsync(IEnumerable<JobState> states, CancellationToken cancellation) =>
        ReadAsync("read-last-runs", new Values { ["finishedAt"] = states.ByName(state => (state.Scope, state.FinishedAt)) }, cancellation);

    /// <summary>The runs whose write was interrupted, as they were recorded when it began.</summary>
    public async Task<List<RunRecord>> InterruptedAsync(IEnumerable<JobState> states, CancellationToken cancellation)
    {
        var numbers = states.Where(state => state.IsWriting).ByName(state => (state.Scope, state.Runs + 1));
        return numbers.Count == 0 ? [] : await ReadAsync("read-begun-runs", new Values { ["numbers"] = numbers }, cancellation);
    }

    private static Values KeyOf(Update update) => new() { ["scope"] = update.Scope.Name, ["number"] = update.Before.Runs + 1 };

    private static Values PropertiesOf(Update update)
    {
        var (node, events) = (KeyOf(update), update.Run!.Events!);
        (node["job"], node["startedAt"]) = (update.Scope.Job, update.Before.Now);
        if (update.Scope.Partition is not null) node["partition"] = update.Scope.Partition;
        foreach (var (name, value) in update.Run.Summary.Cover.Named) node[name] = value;
        foreach (var (name, count) in update.Earlier.Plus(update.Plan.Changes).Named) node[name] = count;
        (node["born"], node["dissolved"]) = (events.Born.ToArray(), events.Dissolved.ToArray());
        (node["bornFrom"], node["dissolvedInto"]) = (events.BornFrom.ToArray(), events.DissolvedInto.ToArray());
        node["dissolvedCaptions"] = events.DissolvedCaptions.Count > 0 ? events.DissolvedCaptions.ToArray() : null;
        node["lostShare"] = update.Run.Retention.LostShare;
        (node["grew"], node["shrank"]) = (events.Grew.ToArray(), events.Shrank.ToArray());
        (node["split"], node["merged"]) = (events.Split.ToArray(), events.Merged.ToArray());
        return node;
    }

    /// <summary>Adds what is known only at the end of a write.</summary>
    private static Values Finished(Values node, Slice last, PhaseSeconds seconds)
    {
        // A run that completes an interrupted one's write leaves that one's counts.
        if (last.Update.Run!.Events is not null)
        {
            foreach (var (name, count) in last.Update.Earlier.Plus(last.Progress.ChangesWith(last)).Named) node[name] = count;
        }

        node["nodesSkipped"] = last.Progress.NodesSkipped;
        node["membershipsSkipped"] = last.Progress.MembershipsSkipped;
        (node["secondsRead"], node["secondsDetect"], node["secondsWrite"]) = (seconds.Read, seconds.Detect, seconds.Write);
        return node;
    }

    private static RunRecord RecordOf(Values node) => new()
    {
        Name = node.Text("scope") ?? "",
        Job = node.Text("job") ?? "",
        Partition = node.GetValueOrDefault("partition"),
        Number = node.Integer("number"),
        StartedAt = DateTimeOffset.FromUnixTimeMilliseconds(node.Integer("startedAt")),
        FinishedAt = DateTimeOffset.FromUnixTimeMilliseconds(node.Integer("finishedAt")),
        Result = new RunResult(
            new CoverSummary(
                node.Integer("nodes"), node.Integer("edges"), node.Integer("communities"), node.Integer("memberships"),
                node.Integer("overlappingNodes"), node.Integer("outliers"), node.Number("averageConductance"), node.Number("extendedModularity"))
            {
                SignificantCommunities = node.GetValueOrDefault("significantCommunities") as long?,
            },
            new Changes(
                node.Integer("communitiesCreated"), node.Integer("communitiesUpdated"), node.Integer("communitiesRemoved"),
                node.Integer("membershipsAdded"), node.Integer("membershipsUpdated"), node.Integer("membershipsRemoved")),
            new PhaseSeconds(node.Number("secondsRead"), node.Number("secondsDetect"), node.Number("secondsWrite")))
        {
            LostShare = node.GetValueOrDefault("lostShare") as double?,
            NodesSkipped = node.Integer("nodesSkipped"),
            MembershipsSkipped = node.Integer("membershipsSkipped"),
        },
        Events = new CommunityEvents
        {
            Born = [.. node.List<long>("born")],
            BornFrom = [.. node.List<long>("bornFrom")],
            DissolvedInto = [.. node.List<long>("dissolvedInto")],
            DissolvedCaptions = [.. node.List<string>("dissolvedCaptions")],
            Grew = [.. node.List<long>("grew")],
            Shrank = [.. node.List<long>("shrank")],
            Split = [.. node.List<long>("split")],
            Merged = [.. node.List<long>("merged")],
            Dissolved = [.. node.List<long>("dissolved")],
        },
    };

    private async Task<List<RunRecord>> ReadAsync(string statement, Values parameters, CancellationToken cancellation) =>
        (await database.RowsAsync(access, Statements.Get(statement), parameters, cancellation)).ConvertAll(row => RecordOf(row.Map("run")!));
}
