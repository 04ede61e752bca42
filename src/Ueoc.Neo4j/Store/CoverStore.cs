using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Reads the communities that a job has stored beside today's graph, in the order of their ids.</summary>
internal sealed class CoverStore(IDatabase database, Access access)
{
    /// <summary>The covers of some scopes of one job, each beside its state and its subgraph.</summary>
    /// <remarks>Members that have left the subgraph are named by the job's key, or else by their ids.</remarks>
    public async Task<List<ScopeInput>> ReadAsync(
        IReadOnlyList<JobState> states,
        Func<Scope, Subgraph> subgraphOf,
        JobOptions job,
        CancellationToken cancellation)
    {
        if (states.Count == 0) return [];
        var stored = states.ToDictionary(state => state.Scope, _ => new List<StoredCommunity>());
        await using (var transaction = await database.BeginAsync(access, null, cancellation))
            await new CommunityReader(job, states, subgraphOf).ReadAsync(transaction, (state, own) => stored[state.Scope].Add(own), cancellation);

        var departed = stored.Values.SelectMany(own => own).SelectMany(community => community.Departed).Select(member => member.NodeId);
        var key = job.KeyProperty;
        var keys = key is null ? [] : await new NodeStore(database, access).ReadPossibleKeysAsync([.. departed.Distinct()], key, cancellation);
        return [.. states.Select(state => new ScopeInput(state, subgraphOf(state.Scope), [.. stored[state.Scope].OrderBy(IdOf).Select(Named)]))];

        StoredCommunity Named(StoredCommunity community) => key is null ? community : community with
        {
            Departed = [.. community.Departed.Select(member => member with { Name = KeyOf(member.NodeId, community.Record) })],
        };

        NodeName? KeyOf(long node, string? record) =>
            keys.GetValueOrDefault(node) is [var packed, .. var values] ? FormerKey.Of(job, key!.NameOf(packed), values, record) : null;

        static long IdOf(StoredCommunity community) => community.Id;
    }

    /// <summary>The job's communities that have any of some nodes, with how many of them each has.</summary>
    public async Task<List<(long Id, long Size, long Level, long Shared)>> SharingAsync(string job, long[] nodes, CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        var parameters = new Values { ["nodes"] = nodes, ["job"] = job };
        var rows = await transaction.RowsAsync(Statements.Get("count-shared-members"), parameters, cancellation);
        return [.. rows.Select(row => (row.Integer("id"), row.Integer("size"), row.Integer("level"), row.Integer("shared")))];
    }
}
