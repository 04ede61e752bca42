using System.Globalization;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Reads the communities that a job has stored, in the order of their ids. A member that is not in the subgraph is node -1.</summary>
internal sealed class CoverStore(IDatabase database, Access access)
{
    /// <summary>The covers of some scopes of one job, each beside its state and its subgraph.</summary>
    /// <remarks>Members that have left the subgraph are named by <paramref name="key"/>, or else by their ids.</remarks>
    public async Task<List<ScopeInput>> ReadAsync(
        IReadOnlyList<JobState> states,
        Func<Scope, Subgraph> subgraphOf,
        string? key,
        CancellationToken cancellation)
    {
        if (states.Count == 0) return [];
        string job = states[0].Scope.Job;
        object?[] partitions = [.. states.Select(state => state.Scope.Partition)];
        var stored = await ReadAsync(job, partitions, partition => subgraphOf(new Scope(job, partition)), cancellation);
        var departed = stored.SelectMany(partition => partition).SelectMany(community => community.DepartedIds).Distinct();
        var keys = key is null ? [] : await ReadKeysAsync(departed, key, cancellation);
        return [.. states.Select(state => Input(state, [.. stored[state.Scope.Partition]]))];

        ScopeInput Input(JobState state, List<StoredCommunity> own) =>
            new(state, subgraphOf(state.Scope), own, own.ConvertAll(community => community.AsFormer(NameOf)));

        string NameOf(long id) => Convert.ToString(keys.GetValueOrDefault(id, id), CultureInfo.InvariantCulture)!;
    }

    /// <summary>The communities of all a job's partitions.</summary>
    public async Task<List<StoredCommunity>> ReadAllAsync(string job, Subgraph subgraph, CancellationToken cancellation) =>
        [.. (await ReadAsync(job, null, _ => subgraph, cancellation)).SelectMany(partition => partition).OrderBy(community => community.Id)];

    private static StoredCommunity ReadCommunity(IRecord record, string job, Subgraph subgraph)
    {
        long id = record.ReadValue() as long? ?? throw new DatabaseException(
            $"A {Format.CommunityLabel} of the job {Wording.Quote(job)} has lost its id. Restore it from its uid, or delete the node.");
        var measures = new Measured(record.ReadValue() as long? ?? 0, Number(record), Number(record), Number(record), record.ReadValue() as long?);
        string? name = record.ReadValue() as string;
        var members = new StoredMember[record.ReadListLength()];
        List<long> departed = [];
        foreach (ref var member in members.AsSpan())
        {
            record.ReadListLength();
            var (relationship, nodeId) = (record.ReadInteger(), record.ReadInteger());
            int node = subgraph.NodeById.GetValueOrDefault(nodeId, -1);
            if (node < 0) departed.Add(nodeId);
            member = new StoredMember(relationship, node, Number(record), Number(record), record.ReadValue() as bool?);
        }

        return new StoredCommunity(id, measures, members, name) { DepartedIds = departed };
    }

    // What somebody has overwritten reads as NaN, which differs from any value and so is repaired.
    private static double Number(IRecord record)
    {
        if (record.TryReadNumber(out double number)) return number;
        record.Skip();
        return double.NaN;
    }

    private async Task<Dictionary<long, object>> ReadKeysAsync(IEnumerable<long> nodes, string key, CancellationToken cancellation)
    {
        var keys = new Dictionary<long, object>();
        await new NodeStore(database, access).ReadAsync([.. nodes], key, (id, value) =>
        {
            if (value is string or long) keys[id] = value;
        }, cancellation);
        return keys;
    }

    private async Task<ILookup<object?, StoredCommunity>> ReadAsync(
        string job,
        object?[]? partitions,
        Func<object?, Subgraph> subgraphOf,
        CancellationToken cancellation)
    {
        var parameters = new Values
        {
            ["job"] = job,
            ["everyPartition"] = partitions is null,
            ["partitions"] = partitions?.OfType<object>().ToArray() ?? [],
            ["unpartitioned"] = partitions is [null],
        };
        var communities = new List<(object? Partition, StoredCommunity Community)>();
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        await transaction.RunAsync(Statements.Get("read-cover"), parameters, record =>
        {
            object? partition = record.ReadValue();
            communities.Add((partition, ReadCommunity(record, job, subgraphOf(partition))));
        }, cancellation);
        return communities.OrderBy(entry => entry.Community.Id).ToLookup(entry => entry.Partition, entry => entry.Community);
    }
}
