using System.Text.Json;
using System.Text.Json.Serialization;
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
        "settings", "revision", "contrast", "graphDigest", "componentDigests", "outlierDigests",
        "tree", "communityProperties", "membershipProperties", "nodeProperties", "sharedLabels", "yieldsLabel",
        .. PendingProperties.Names,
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
            throw new RefusedException(
                $"The job {Wording.Quote(node.Text("name"))} is stored in format {JsonValues.Write(node.GetValueOrDefault("formatVersion"))}, "
                + $"and this release knows only formatVersion 1 to {Format.Version}. Nothing was changed. Upgrade Ueoc.");
        }

        if (version < Format.Version) node = Migration.Migrated(node);
        var scope = ScopeOf(node);
        return new JobState(scope, now)
        {
            Exists = true,
            IsReady = node.Text("state") == Format.Ready,
            IsWriting = node.Text("state") == Format.Writing,
            Written = FootprintOf(node),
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
            Signature = new Signature(node.Text("graphDigest"), [.. node.List<long>("componentDigests")]),
            OutlierDigests = node.Text("outlierDigests"),
            Contrast = Syntax.Choice<Contrast>().Parse(node.Text("contrast") ?? ""),
            Options = OptionsOf(scope.Job, node.Text("settings")),
            Revision = node.Integer("revision"),
            Pending = PendingProperties.Read(node, scope.Job),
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

    /// <summary>What the first transaction of a write in several sets on the node, before its steps. A null removes a property.</summary>
    public static Values Opening(Slice slice, JobOptions job)
    {
        var (before, run) = (slice.Update.Before, slice.Update.Run);
        var node = Common(slice.Update, slice.Update.Own, job);
        node["state"] = Format.Writing;
        (node["settings"], node["revision"]) = (TextOf(before.Options), before.Revision);
        PendingProperties.Add(node, run?.Pending);
        return node;
    }

    /// <summary>What a transaction sets after its steps. The last one makes the new state current.</summary>
    public static Values Ending(Slice slice, JobOptions job, string owner)
    {
        var (update, progress) = (slice.Update, slice.Progress);
        if (!slice.Closes) return PendingProperties.Of(update.Earlier.Plus(progress.ChangesWith(slice)));

        var node = Common(update, update.Run is null ? update.Own : Footprint.Of(job), job);
        node["state"] = Format.Ready;
        PendingProperties.Add(node, pending: null);
        if (update.Run is not { } run)
        {
            (node["settings"], node["revision"]) = (TextOf(update.Before.Options), update.Before.Revision);
            (node["communities"], node["memberships"], node["graphDigest"], node["componentDigests"]) = (0, 0, null, null);
            return node;
        }

        var graph = run.Tree.Graph;
        node["runs"] = update.Before.Runs + 1;
        node["finishedBy"] = owner;
        (node["failure"], node["failedAt"], node["failedRuns"]) = (null, null, null);
        (node["communities"], node["memberships"]) = (run.Summary.Cover.Communities, run.Summary.Cover.Memberships);
        (node["edges"], node["relationships"]) = (graph.EdgeCount, update.Subgraph.Relationships);
        (node["settings"], node["revision"]) = (TextOf(job), DetectionOptions.Revision);

        // A skipped node may be back before the next run, which must not take that graph for one that is done.
        node["graphDigest"] = progress.HasSkipped ? null : graph.Signature.Digest;
        node["componentDigests"] = progress.WholeComponents();
        string? outliers = OutlierRecord.Of(run.Tree.Main.Cover, update.Input.Digests);
        if (outliers != update.Before.OutlierDigests) node["outlierDigests"] = outliers;
        return node;
    }

    /// <summary>The options that were given and are stored, as JSON.</summary>
    public static string? TextOf(JobOptions? options) =>
        options is null ? null : JsonSerializer.Serialize(JobSettings.All.ToStored(options), SettingsJson.Default.DictionaryStringStringArray);

    /// <summary>Null if there are none, or somebody has overwritten them.</summary>
    public static JobOptions? OptionsOf(string job, string? text)
    {
        try
        {
            var stored = JsonSerializer.Deserialize(text ?? "null", SettingsJson.Default.DictionaryStringStringArray);
            return stored is null ? null : JobSettings.All.FromStored(stored) with { Name = job };
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static void AddFootprint(Values node, Footprint footprint)
    {
        node["tree"] = footprint.HasLevels;
        node["communityProperties"] = footprint.CommunityProperties;
        node["membershipProperties"] = footprint.MembershipProperties;
        node["nodeProperties"] = footprint.NodeProperties;
        node["sharedLabels"] = footprint.SharedLabels;
    }

    private static Values Common(Update update, Footprint footprint, JobOptions job)
    {
        var node = new Values { ["formatVersion"] = Format.Version };
        foreach (string name in Migration.DroppedProperties) node[name] = null;
        AddFootprint(node, footprint);
        if (update.Run is not { } run) return node;

        var main = run.Tree.Main.Cover;
        node["yieldsLabel"] = job.YieldsLabel ? true : null;
        node["contrast"] = main.Contrast is { } contrast && !main.Graph.Adjacency.AllWeights.IsEmpty ? Syntax.Format(contrast) : null;
        if (update.Scope.Partition is null && run.Pending.Ids.Any(id => id > update.Before.LastId)) node["lastId"] = run.Pending.Ids.Max();
        return node;
    }

    private static bool IsKnown(long version) => version is >= 1 and <= Format.Version;

    private static Footprint FootprintOf(Values node) => new(
        [.. node.List<string>("communityProperties")],
        [.. node.List<string>("membershipProperties")],
        [.. node.List<string>("nodeProperties")],
        [.. node.List<string>("sharedLabels")]);

    private static Scope ScopeOf(Values node) => new(node.Text("job") ?? node.Text("name") ?? "", node.GetValueOrDefault("partition"));

    private static long LeaseLeft(Values node, long now) => node.Text("owner") is null ? 0 : node.Integer("leaseUntil") - now;
}

[JsonSerializable(typeof(Dictionary<string, string[]>))]
internal sealed partial class SettingsJson : JsonSerializerContext;
