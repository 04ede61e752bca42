using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Lays what a scope has stored beside today's graph, for those who only look.</summary>
/// <param name="input">The scope.</param>
/// <param name="lastRun">The record of its last run, if that is there.</param>
internal sealed class AsStored(ScopeInput input, RunRecord? lastRun)
{
    /// <summary>Whether the stored captions are wanted, and not ones that are made from today's names.</summary>
    public bool HasCaptions { get; init; }

    /// <inheritdoc cref="StoredFacts.LastId"/>
    public long LastId { get; init; }

    /// <inheritdoc cref="StoredFacts.KeyNotice"/>
    public string? KeyNotice { get; init; }

    /// <summary>Null if all of the scope was read.</summary>
    public Excerpt? Excerpt { get; init; }

    /// <summary>The stored communities that still have members, measured today, with their <see cref="StoredFacts"/>.</summary>
    public CoverTree Tree()
    {
        var saved = input.Saved;
        saved = saved with { Communities = [.. input.Stored.Zip(saved.Communities, WithPrimaries)] };
        var communities = input.Stored.Zip(saved.Communities, ValuesOf).ToDictionary(community => community.Saved.Id);
        var today = input.Captioned(saved.MeasuredOn(input.Subgraph.Graph));
        long? outliers = input.State.Runs == 0 ? 0 : lastRun?.Result.Cover.Outliers;

        // A stored caption stays while it fits, so another one means that a member was renamed.
        bool isRenamed = HasCaptions && today.All.Any(placed => IsWhole(placed.Id) && IsOutdated(communities[placed.Id].Caption, placed));
        bool lacksMembers = input.Stored.Any(community => IsWhole(community.Id) && community.Nodes.Length < community.Size);
        var facts = new StoredFacts(communities)
        {
            HasChanged = (Excerpt is null ? HasOtherGraph() : Excerpt.HasOtherCount || HasOtherMeasures(today)) || isRenamed || lacksMembers,
            IsAdded = KeyNotice is not null ? null : !lacksMembers && HasSameCounts() ? _ => false : OutlierRecord.Lacks(input, outliers),
            HasCaptions = HasCaptions,
            LastId = LastId,
            KeyNotice = KeyNotice,
            Unread = Excerpt is null ? null : UnreadBeside(today),
        };
        return today.With(level => new TreeLevel(level.Number, level.Cover, level.Parents, CaptionsAt(level)), facts);

        // Some of the members would make another caption than all of them.
        string?[] CaptionsAt(TreeLevel level) =>
            [.. level.Cover.Ids.Select((id, index) => HasCaptions ? communities[id].Caption : IsWhole(id) ? level.Captions[index] : null)];
    }

    private static SavedCommunity WithPrimaries(StoredCommunity community, SavedCommunity saved) => saved with
    {
        Primaries = [.. community.Members.Where(member => member is { Node: >= 0, Primary: true }).Select(member => member.Node)],
    };

    // A part of the graph cannot tell which values stand out, but only whether the members still have them.
    private bool IsOutdated(string? caption, Placed today) => caption != today.Level.Captions[today.Index]
        && (Excerpt is null || caption is null || !today.Level.CanSpell(caption, today.Index));

    private bool IsWhole(long community) => Excerpt?.WholeCommunities.Contains(community) ?? true;

    private IEnumerable<(long Id, Community Today, Measured Stored)> MeasuresIn(CoverTree today) =>
        today.All.Join(input.Stored, placed => placed.Id, stored => stored.Id, (placed, stored) => (placed.Id, placed.Community, stored.Measures));

    private bool HasOtherMeasures(CoverTree today) =>
        MeasuresIn(today).Any(own => IsWhole(own.Id) && (own.Today.Volume, own.Today.Boundary) != (own.Stored.Volume, own.Stored.Boundary));

    private UnreadPart UnreadBeside(CoverTree today) => new(
        GraphNodes: lastRun!.Result.Cover.Nodes,
        MeasuresIn(today).Where(own => !IsWhole(own.Id)).ToDictionary(own => own.Id, own => Math.Max(0, own.Stored.Volume - own.Today.Volume)));

    private StoredValues ValuesOf(StoredCommunity community, SavedCommunity saved) =>
        new(saved, community.Measures.Conductance, HasCaptions ? community.Measures.Caption : null);

    // With as many nodes and edges as the last run had, an unknown key is that of a renamed node.
    private bool HasSameCounts() =>
        lastRun?.Result.Cover is { } then && (then.Nodes, then.Edges) == (input.Subgraph.Graph.NodeCount, input.Subgraph.Graph.EdgeCount);

    private bool HasOtherGraph()
    {
        var graph = input.Subgraph.Graph;
        if (input.State.Signature.Digest is { } digest) return digest != graph.Signature.Digest;

        // A run that skipped nodes keeps no digest, since its graph had changed by its end. A new partition has had no run.
        return lastRun?.Result is { } result
            ? result.NodesSkipped > 0 || (result.Cover.Nodes, result.Cover.Edges) != (graph.NodeCount, graph.EdgeCount)
            : graph.NodeCount > 0;
    }
}
