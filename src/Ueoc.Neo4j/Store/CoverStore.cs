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

        var handMade = await StillHandMadeAsync(stored.Values.SelectMany(own => own).SelectMany(community => community.HandMade), cancellation);
        var departed = stored.Values.SelectMany(own => own).SelectMany(community => community.Departed).Select(member => member.NodeId);
        var key = job.KeyProperty;
        var keys = key is null ? [] : await new NodeStore(database, access).ReadPossibleKeysAsync([.. departed.Distinct()], key, cancellation);
        return [.. states.Select(state => new ScopeInput(state, subgraphOf(state.Scope), CommunitiesOf(state.Scope)))];

        StoredCommunity[] CommunitiesOf(Scope scope) => [.. stored[scope].OrderBy(community => community.Id).Select(Confirmed).Select(Named)];

        StoredCommunity Confirmed(StoredCommunity community) =>
            community with { HandMade = [.. community.HandMade.Where(member => handMade.Contains(member.Relationship))] };

        StoredCommunity Named(StoredCommunity community) => key is null ? community : community with
        {
            Departed = [.. community.Departed.Select(member => member with { Name = KeyOf(member.NodeId, community.Record) })],
        };

        NodeName? KeyOf(long node, string? record) =>
            keys.GetValueOrDefault(node) is [var packed, .. var values] ? FormerKey.Of(job, key!.NameOf(packed), values, record) : null;
    }

    /// <summary>The job's communities that have any of some nodes, with those of them that each has.</summary>
    public async Task<List<(long Id, long Size, long Level, long[] Shared)>> SharingAsync(string job, long[] nodes, CancellationToken cancellation)
    {
        var parameters = new Values { ["nodes"] = nodes, ["job"] = job };
        var rows = await database.RowsAsync(access, Statements.Get("count-shared-members"), parameters, cancellation);
        return [.. rows.Select(row => (row.Integer("id"), row.Integer("size"), row.Integer("level"), row.List<long>("shared").ToArray()))];
    }

    /// <summary>Whether a run of the job would meet with a pin.</summary>
    public async Task<bool> HasPinsAsync(string job, CancellationToken cancellation) =>
        (await database.RowsAsync(access, Statements.Get("find-pin"), new Values { ["job"] = job }, cancellation)).Count > 0;

    /// <summary>A membership that is being deleted reads as one without a job, and so like a pin. On a second look it is gone.</summary>
    private async Task<HashSet<long>> StillHandMadeAsync(IEnumerable<StoredMember> memberships, CancellationToken cancellation)
    {
        long[] ids = [.. memberships.Select(member => member.Relationship)];
        if (ids.Length == 0) return [];
        var rows = await database.RowsAsync(access, Statements.Get("read-hand-made"), new Values { ["relationships"] = ids }, cancellation);
        return [.. rows.Select(row => row.Integer("id"))];
    }
}
