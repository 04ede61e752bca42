using System.Globalization;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Reads the communities that a job has stored, in the order of their ids. A member that is not in the subgraph is node -1.</summary>
internal sealed class CoverStore(IDatabase database, Access access)
{
    public static DatabaseException LostId(string job) =>
        new($"A {Format.CommunityLabel} of the job {Wording.Quote(job)} has lost its id. Restore it from its uid, or delete the node.");

    /// <summary>The covers of some scopes of one job, each beside its state and its subgraph.</summary>
    /// <remarks>Members that have left the subgraph are named by the job's key, or else by their ids.</remarks>
    public async Task<List<ScopeInput>> ReadAsync(
        IReadOnlyList<JobState> states,
        Func<Scope, Subgraph> subgraphOf,
        JobOptions job,
        CancellationToken cancellation)
    {
        if (states.Count == 0) return [];
        var stored = await ReadAsync(states, everyPartition: false, subgraphOf, cancellation);
        var departed = stored.SelectMany(partition => partition).SelectMany(community => community.Departed).Select(member => member.NodeId);
        var key = job.KeyProperty;
        var keys = key is null ? [] : await new NodeStore(database, access).ReadPossibleKeysAsync([.. departed.Distinct()], key, cancellation);
        return [.. states.Select(state => new ScopeInput(state, subgraphOf(state.Scope), [.. stored[state.Scope.Partition].Select(Named)]))];

        StoredCommunity Named(StoredCommunity community) => key is null ? community : community with
        {
            Departed = [.. community.Departed.Select(member => member with { Name = KeyOf(member.NodeId, community.Record) })],
        };

        NodeName? KeyOf(long node, string? record) =>
            keys.GetValueOrDefault(node) is [var packed, .. var values] ? FormerKey.Of(job, key!.NameOf(packed), values, record) : null;
    }

    /// <summary>The communities of all a job's partitions: of each tree, those of the level nearest to 0.</summary>
    public async Task<List<StoredCommunity>> ReadMainLevelAsync(List<JobState> states, Subgraph subgraph, CancellationToken cancellation)
    {
        var stored = await ReadAsync(states, everyPartition: true, _ => subgraph, cancellation);
        var main = stored.SelectMany(own => own.GroupBy(community => Math.Abs((long)(community.Measures.Level ?? 0))).MinBy(level => level.Key)!);
        return [.. main.OrderBy(community => community.Id)];
    }

    private static StoredCommunity ReadCommunity(IRecord record, string job, Subgraph subgraph, Footprint written)
    {
        bool isTree = written.HasLevels;
        long id = record.ReadValue() as long? ?? throw LostId(job);
        var measures = new Measured(record.ReadValue() as long? ?? 0, Number(record), Number(record), Number(record), record.ReadValue() as long?);
        var (name, caption) = (record.ReadValue() as string, record.ReadValue() as string);
        measures = measures with { Caption = written.HasCaptions ? caption : null, Level = Level() };
        double evidence = Number(record);
        if (record.ReadValue() is bool isSignificant) measures = measures with { Certainty = new Certainty(evidence, isSignificant) };
        string? memberDigests = record.ReadValue() as string;
        var parents = record.ReadValue() is List<object?> links && isTree ? links.ConvertAll(parent => parent as long? ?? 0) : [];
        var former = ReadFormer(record);
        int count = record.ReadListLength();
        var members = new List<StoredMember>(count);
        List<DepartedMember> departed = [];
        HashSet<long> handMade = [];
        for (int left = count; left > 0; left--)
        {
            record.ReadListLength();
            var (relationship, nodeId, isOwn) = (record.ReadInteger(), record.ReadInteger(), record.ReadValue() is true);
            int node = subgraph.NodeById.GetValueOrDefault(nodeId, -1);
            var member = new StoredMember(relationship, node, Number(record), Number(record), record.ReadValue() as bool?, Level());
            if (isOwn) members.Add(member with { NodeId = nodeId });
            else handMade.Add(nodeId);
            if (isOwn && node < 0) departed.Add(new DepartedMember(relationship, nodeId, NameOf(nodeId)));
        }

        return new StoredCommunity(id, measures, [.. members], name)
        {
            HandMade = handMade,
            Former = former,
            Departed = departed,
            Parents = parents,
            Record = memberDigests,
        };

        int? Level() => Number(record) is var level && isTree && double.IsInteger(level) ? (int)level : null;
    }

    private static Dictionary<long, long> ReadFormer(IRecord record)
    {
        var byNode = new Dictionary<long, long>();
        for (int left = record.ReadListLength(); left > 0; left--)
        {
            record.ReadListLength();
            var (relationship, nodeId) = (record.ReadInteger(), record.ReadInteger());
            byNode[nodeId] = relationship;
        }

        return byNode;
    }

    private static NodeName NameOf(long id) => new(id.ToString(CultureInfo.InvariantCulture));

    // What somebody has overwritten reads as NaN, which differs from any value and so is repaired.
    private static double Number(IRecord record)
    {
        if (record.TryReadNumber(out double number)) return number;
        record.Skip();
        return double.NaN;
    }

    private async Task<ILookup<object?, StoredCommunity>> ReadAsync(
        IReadOnlyList<JobState> states,
        bool everyPartition,
        Func<Scope, Subgraph> subgraphOf,
        CancellationToken cancellation)
    {
        string job = states[0].Scope.Job;
        var written = states.ToDictionary(state => state.Scope, state => state.Written);
        var parameters = new Values
        {
            ["job"] = job,
            ["everyPartition"] = everyPartition,
            ["partitions"] = states.Select(state => state.Scope.Partition).OfType<object>().ToArray(),
            ["unpartitioned"] = states is [{ Scope.Partition: null }],
        };
        var communities = new List<(object? Partition, StoredCommunity Community)>();
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        await transaction.RunAsync(Statements.Get("read-cover"), parameters, record =>
        {
            var scope = new Scope(job, record.ReadValue());
            communities.Add((scope.Partition, ReadCommunity(record, job, subgraphOf(scope), written.GetValueOrDefault(scope, Footprint.Nothing))));
        }, cancellation);
        return communities.OrderBy(entry => entry.Community.Id).ToLookup(entry => entry.Partition, entry => entry.Community);
    }
}
