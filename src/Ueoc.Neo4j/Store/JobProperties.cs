using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>The properties of a <c>UeocJob</c> node, to and from records.</summary>
internal static class JobProperties
{
    /// <summary>All that any release has written. Any other is a user's.</summary>
    public static readonly string[] Names =
    [
        "name", "job", "partition", "formatVersion", "state", "lastId", "owner", "leaseUntil", "lastBatch",
        "failure", "failedAt", "failedRuns", "runs", "finishedAt", "finishedBy", "communities", "memberships", "edges", "relationships",
        "settings", "selection", "contrast", "graphDigest", "componentDigests", "outlierDigests",
        "tree", "communityProperties", "membershipProperties", "nodeProperties", "sharedLabels", "yieldsLabel",
        "pendingCover", "pendingIds", "pendingGraph", "pendingMoves", "pendingPlaces", "pendingSuccessors", "pendingSelection",
        .. Migration.DroppedProperties,
    ];

    /// <summary>The scopes' states, from a row with the list <c>jobs</c> and the clock.</summary>
    public static List<JobState> StatesOf(IReadOnlyList<Scope> scopes, Values row)
    {
        long now = row.Integer("now");
        var stored = row.List<Values>("jobs").ToLookup(node => node.Text("name"), node => StateOf(node, now));
        return [.. scopes.Select(scope => (stored[scope.Name].FirstOrDefault() ?? new JobState(scope, now)) with { Scope = scope })];
    }

    public static JobState StateOf(Values node, long now)
    {
        if (node.GetValueOrDefault("formatVersion") is not long version || !IsKnown(version))
        {
            throw new DatabaseException(
                $"The job {Wording.Quote(node.Text("name"))} is stored in format {Json.Write(node.GetValueOrDefault("formatVersion"))}, "
                + $"and this release knows only formatVersion 1 to {Format.Version}. Nothing was changed. Upgrade Ueoc.");
        }

        var scope = ScopeOf(node);
        var selection = JobSettings.ReadSelection(scope.Job, node.Text("selection"));
        return new JobState(scope, now)
        {
            Exists = true,
            IsReady = node.Text("state") == Format.Ready,
            IsWriting = node.Text("state") == Format.Writing,
            Written = version == Format.Version ? FootprintOf(node) : Migration.FootprintOf(node, selection),
            IsMigrated = version < Format.Version,
            YieldsLabel = node.GetValueOrDefault("yieldsLabel") is true,
            Owner = node.Text("owner"),
            LeaseLeft = LeaseLeft(node, now),
            Runs = node.Integer("runs"),
            Memberships = node.Integer("memberships"),
            Edges = node.Integer("edges"),
            Relationships = node.GetValueOrDefault("relationships") as long?,
            LastId = node.Integer("lastId"),
            FinishedAt = node.Integer("finishedAt"),
            FinishedBy = node.Text("finishedBy"),
            LastBatch = node.Text("lastBatch"),
            HasFailed = node.Text("failure") is not null,
            GraphDigest = node.Text("graphDigest"),
            ComponentDigests = node.ContainsKey("componentDigests") ? [.. node.List<long>("componentDigests")] : null,
            OutlierDigests = node.Text("outlierDigests"),
            Contrast = node.Text("contrast") switch { "soft" => Contrast.Soft, "sharp" => Contrast.Sharp, _ => null },
            Settings = JobSettings.ReadMethod(node.Text("settings")),
            Selection = selection,
            PendingSelection = JobSettings.ReadSelection(scope.Job, node.Text("pendingSelection")),
            Pending = PendingOf(node),
        };
    }

    public static JobStatus StatusOf(Values node, long now)
    {
        long leaseLeft = LeaseLeft(node, now);
        string? failure = node.Text("failure");

        // A worker that is killed records nothing, and leaves its lease to expire.
        bool isAbandoned = leaseLeft <= 0 && node.Text("owner") is { } owner && owner != node.Text("finishedBy");
        return new JobStatus
        {
            Name = node.Text("name") ?? "",
            Job = ScopeOf(node).Job,
            Partition = ScopeOf(node).Partition,
            FormatVersion = node.GetValueOrDefault("formatVersion") as long?,
            IsKnownFormat = IsKnown(node.Integer("formatVersion")),
            State = node.Text("state"),
            Runs = node.GetValueOrDefault("runs") as long?,
            Communities = node.GetValueOrDefault("communities") as long?,
            Memberships = node.GetValueOrDefault("memberships") as long?,
            FinishedAt = TimeOf("finishedAt"),
            Age = DateTimeOffset.FromUnixTimeMilliseconds(now) - TimeOf("finishedAt"),
            LeaseOwner = leaseLeft > 0 ? node.Text("owner") : null,
            LeaseLeft = TimeSpan.FromMilliseconds(Math.Max(0, leaseLeft)),
            Failure = failure ?? (isAbandoned ? $"The worker {Wording.Quote(node.Text("owner"))} was killed or lost its connection." : null),
            FailedAt = failure is not null ? TimeOf("failedAt") : isAbandoned ? TimeOf("leaseUntil") : null,
            FailedRuns = failure is not null ? Math.Max(1, node.Integer("failedRuns")) : isAbandoned ? 1 : 0,
        };

        DateTimeOffset? TimeOf(string key) => node.GetValueOrDefault(key) is long time ? DateTimeOffset.FromUnixTimeMilliseconds(time) : null;
    }

    /// <summary>What a slice sets on the node: nothing, unless it is its update's first or last. A null removes a property.</summary>
    public static Values ChangesOf(Slice slice, JobOptions job, string owner)
    {
        if (!slice.Opens && !slice.Closes) return [];
        var (before, run) = (slice.Update.Before, slice.Update.Run);
        var pending = slice.Closes ? null : run?.Numbered;
        var node = new Values
        {
            ["state"] = slice.Closes ? Format.Ready : Format.Writing,
            ["pendingCover"] = pending?.Digest,
            ["pendingIds"] = pending?.Ids,
            ["pendingGraph"] = pending?.Journal?.GraphDigest,
            ["pendingMoves"] = pending?.Journal?.Moves.SelectMany(move => (long[])[move.Community, move.Joined ? move.Node : ~move.Node]).ToArray(),
            ["pendingPlaces"] = pending?.Journal?.Places.SelectMany(place => (long[])[place.Level, place.Parent]).ToArray(),
            ["pendingSuccessors"] = pending?.Successors.SelectMany(pair => (long[])[pair.Key, pair.Value]).ToArray(),
            ["pendingSelection"] = pending is null ? null : JobSettings.WriteSelection(job),
        };
        if (run is null)
        {
            node["settings"] = null;
            return node;
        }

        AddFootprint(node, slice.Closes ? Footprint.Of(job) : slice.Update.Own);
        node["yieldsLabel"] = job.YieldsLabel ? true : null;
        node["contrast"] = ContrastOf(run.Tree.Main.Cover);
        if (before.Scope.Partition is null && run.Numbered.Ids.Any(id => id > before.LastId)) node["lastId"] = run.Numbered.Ids.Max();
        if (!slice.Closes) return node;
        node["runs"] = before.Runs + 1;
        node["finishedBy"] = owner;
        node["failure"] = null;
        node["failedAt"] = null;
        node["failedRuns"] = null;
        node["communities"] = run.Summary.Cover.Communities;
        node["memberships"] = run.Summary.Cover.Memberships;
        node["edges"] = run.Tree.Graph.EdgeCount;
        node["relationships"] = slice.Update.Subgraph.Relationships;

        // A skipped node may be back before the next run, which must not take that graph for one that is done.
        node["graphDigest"] = slice.Update.Skipped.Any ? null : slice.Update.Input.Signature.Digest;
        node["componentDigests"] = slice.Update.Skipped.WholeComponents();
        string? outliers = OutlierRecord.Of(run.Tree.Main.Cover, job.Name);
        if (outliers != before.OutlierDigests) node["outlierDigests"] = outliers;
        node["settings"] = JobSettings.Write(MethodSettings.Of(job.Detection));
        node["selection"] = JobSettings.WriteSelection(job);
        return node;
    }

    private static bool IsKnown(long version) => version is >= 1 and <= Format.Version;

    private static Footprint FootprintOf(Values node) => new(
        [.. node.List<string>("communityProperties")],
        [.. node.List<string>("membershipProperties")],
        [.. node.List<string>("nodeProperties")],
        [.. node.List<string>("sharedLabels")]);

    private static void AddFootprint(Values node, Footprint footprint)
    {
        node["formatVersion"] = Format.Version;
        foreach (string name in Migration.DroppedProperties) node[name] = null;
        node["tree"] = footprint.HasLevels;
        node["communityProperties"] = footprint.CommunityProperties;
        node["membershipProperties"] = footprint.MembershipProperties;
        node["nodeProperties"] = footprint.NodeProperties;
        node["sharedLabels"] = footprint.SharedLabels;
    }

    private static NumberedDigest? PendingOf(Values node) => node.Text("pendingCover") is not { } digest ? null : new(
        digest,
        [.. node.List<long>("pendingIds")],
        JournalOf(node))
    {
        Successors = node.List<long>("pendingSuccessors").Chunk(2).ToDictionary(pair => pair[0], pair => pair[^1]),
    };

    private static string? ContrastOf(Cover cover) => cover.Graph.Adjacency.AllWeights.IsEmpty
        ? null
        : cover.Contrast switch { Contrast.Soft => "soft", Contrast.Sharp => "sharp", _ => null };

    // Pairs of a community's id and a node's number, whose bits are inverted if it leaves.
    private static Journal? JournalOf(Values node) => node.Text("pendingGraph") is not { } digest ? null : new(
        digest,
        node.List<long>("pendingMoves").Chunk(2).Select(pair => (pair[0], (int)Math.Max(pair[^1], ~pair[^1]), pair[^1] >= 0)))
    {
        Places = node.List<long>("pendingPlaces").Chunk(2).Select(pair => (pair[0], pair[^1])),
    };

    private static Scope ScopeOf(Values node) => new(node.Text("job") ?? node.Text("name") ?? "", node.GetValueOrDefault("partition"));

    private static long LeaseLeft(Values node, long now) => node.Text("owner") is null ? 0 : node.Integer("leaseUntil") - now;
}
