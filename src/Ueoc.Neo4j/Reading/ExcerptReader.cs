using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads some of a job's nodes with their edges and memberships, and adds more on request.</summary>
internal sealed class ExcerptReader(ITransaction transaction, JobOptions job, JobState state, CancellationToken cancellation)
{
    // Beyond this, fetching nodes one by one soon takes longer than reading them all.
    private const int MostNodes = 50_000;

    private readonly Dictionary<long, Row> _rows = [];

    // By their nodes' ids. One that is not this job's community is null.
    private readonly Dictionary<long, StoredCommunity?> _communities = [];
    private readonly HashSet<long> _wholeCommunities = [];

    /// <summary>Whether a part of such a job's graph means the same as in the whole. Weights and rules depend on all of it.</summary>
    public static bool Suits(JobOptions job) => job is { Query: null, Weight: null, PartitionBy: null, KeyProperty: not null, Rules.IsDefault: true };

    /// <summary>
    /// Reads a node and ever wider rings around it, until they reach a community of the main level that it is not in.
    /// </summary>
    /// <returns>False if that takes too many nodes.</returns>
    public async Task<bool> ReadAroundAsync(long origin)
    {
        await ReadNodesAsync([origin]);
        var own = MainCommunitiesOf(origin).ToHashSet();
        for (long[] ring = [origin]; ring.Length > 0 && ring.SelectMany(MainCommunitiesOf).All(own.Contains);)
        {
            ring = [.. ring.Where(_rows.ContainsKey).SelectMany(node => _rows[node].Neighbours).Except(_rows.Keys)];
            if (!await ReadNodesAsync(ring)) return false;
        }

        return _rows.ContainsKey(origin);
    }

    public bool IsWhole(long community) => _wholeCommunities.Contains(community);

    /// <summary>Reads all members of some communities.</summary>
    /// <returns>False if they are too many.</returns>
    public async Task<bool> ReadMembersAsync(long[] communities)
    {
        long[] nodes = [.. _communities.Where(own => own.Value is { } community && communities.Contains(community.Id)).Select(own => own.Key)];
        var members = await transaction.RowsAsync(Statements.Get("read-members"), ParametersFor(nodes), cancellation);
        _wholeCommunities.UnionWith(communities);
        return await ReadNodesAsync([.. members.Select(member => member.Integer("id")).Except(_rows.Keys)]);
    }

    /// <summary>All that has been read, or null if a key is missing or repeated.</summary>
    public async Task<(ScopeInput Input, Excerpt Excerpt)?> ResultAsync(CaptionReader captions)
    {
        var builder = new SubgraphBuilder(job);
        foreach (var (id, row) in _rows)
        {
            builder.Admit(id, row.Key, row.Labels);
            foreach (long neighbour in row.Neighbours) builder.AddEdge(builder.SlotOf(id), builder.SlotOf(neighbour), weight: null, type: null);
        }

        if (builder.Fault is not null) return null;
        var subgraph = WithTrueDegrees(builder.Build());
        await captions.ReadMissingAsync(subgraph.Ids, cancellation);
        var input = new ScopeInput(state, subgraph.WithCaptions(captions.ValuesOf(subgraph)), CommunitiesIn(subgraph));
        return (input, new Excerpt(_wholeCommunities, await HasOtherCountAsync()));
    }

    private static double NumberOf(object? value) => value switch { double number => number, long whole => whole, _ => double.NaN };

    private Values ParametersFor(long[] nodes) => new() { ["nodes"] = nodes, ["job"] = job.Name };

    private IEnumerable<long> MainCommunitiesOf(long node) =>
        (_rows.GetValueOrDefault(node)?.Memberships ?? []).Select(membership => membership.Community)
            .Where(community => _communities[community] is { } stored && (stored.Measures.Level ?? state.MainLevel) == state.MainLevel);

    private async Task<bool> ReadNodesAsync(long[] nodes)
    {
        if (_rows.Count + nodes.Length > MostNodes) return false;
        await transaction.RunAsync(Statements.Get("read-surroundings", job), ParametersFor(nodes), ReadRow, cancellation);

        var related = _rows.Values.SelectMany(row => row.Memberships.Select(membership => membership.Community).Concat(row.Exclusions));
        long[] unknown = [.. related.Except(_communities.Keys)];
        foreach (long node in unknown) _communities[node] = null;
        var reader = new CommunityReader(job, [state], _ => Subgraph.Empty);
        await transaction.RunAsync(
            Statements.Get("read-communities"),
            ParametersFor(unknown),
            record => _communities[record.ReadInteger()] = reader.Read(record)?.Community,
            cancellation);
        return true;
    }

    private void ReadRow(IRecord record)
    {
        long id = record.ReadInteger();
        long[] neighbours = [.. ReadList().OfType<long>().Where(neighbour => neighbour != id).Distinct()];
        Membership[] memberships =
            [.. ReadList().OfType<List<object?>>().Select(tie => new Membership((long)tie[0]!, NumberOf(tie[1]), tie[2] as bool?, tie[3] is true))];
        long[] exclusions = [.. ReadList().OfType<long>()];
        string[] labels = NodeRow.ReadLabels(record);
        _rows[id] = new Row(neighbours, memberships, exclusions, labels, Key: record.ReadValue());

        List<object?> ReadList() => record.ReadValue() as List<object?> ?? [];
    }

    private Subgraph WithTrueDegrees(Subgraph subgraph)
    {
        double[] degrees = Array.ConvertAll(subgraph.Ids, id => (double)_rows[id].Neighbours.Length);
        double volume = Math.Max(degrees.Sum(), 2.0 * state.Edges);
        return subgraph with { Graph = subgraph.Graph.With(subgraph.Graph.Adjacency.Within(degrees, volume)) };
    }

    private List<StoredCommunity> CommunitiesIn(Subgraph subgraph)
    {
        var members = subgraph.Ids.SelectMany((id, node) => _rows[id].Memberships.Select(tie => (tie.Community, Member: MemberOf(node, tie))))
            .ToLookup(tie => tie.Community, tie => tie.Member);
        var excluded = subgraph.Ids.SelectMany((id, node) => _rows[id].Exclusions.Select(community => (community, node)))
            .ToLookup(exclusion => exclusion.community, exclusion => exclusion.node);
        return
        [
            .. _communities.Where(own => own.Value is not null)
                .Select(own => new StoredCommunity(own.Value!.Id, own.Value.Measures, [.. members[own.Key]]) { Excluded = [.. excluded[own.Key]] })
                .OrderBy(community => community.Id),
        ];

        static StoredMember MemberOf(int node, Membership tie) =>
            new(Relationship: 0, node, Conductance: double.NaN, tie.Strength, tie.Primary) { IsPinned = tie.IsPinned };
    }

    /// <summary>The server's own count is free. It is of what a run reads, unless that has several labels or Ueoc's own types.</summary>
    private async Task<bool> HasOtherCountAsync()
    {
        if (job.Labels.Count > 1 || job.Types.Count == 0 || job.Types.Intersect(Format.OwnTypes).Any()) return false;
        return await transaction.CountAsync(Statements.Get("count-types", job), null, cancellation) != state.Relationships;
    }

    private sealed record Row(long[] Neighbours, Membership[] Memberships, long[] Exclusions, string[] Labels, object? Key);

    private readonly record struct Membership(long Community, double Strength, bool? Primary, bool IsPinned);
}
