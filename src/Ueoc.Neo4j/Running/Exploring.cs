using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Running;

/// <summary>Finds one node's natural community in today's graph, within the node's partition if there are any.</summary>
/// <param name="session">The database.</param>
/// <param name="job">The selection and the method.</param>
/// <param name="states">What is stored under the job's name.</param>
internal sealed class Exploring(Session session, JobOptions job, List<JobState> states)
{
    /// <summary>Whether the selection is the stored job's, so that the job's ids mean something in it.</summary>
    private bool IsOfStoredJob =>
        JobState.LastSelection(states) is { } stored
        && stored.Query == job.Query
        && stored.Labels.ToHashSet().SetEquals(job.Labels)
        && stored.Types.ToHashSet().SetEquals(job.Types);

    public async Task<Cover> RunAsync(string name, string? partition, CancellationToken cancellation)
    {
        var scope = await new PartitionFinder(session, job, states).ScopeOfAsync(name, partition, cancellation);
        var (cover, nodeIds) = await session.NeighbourhoodsFor(job).AroundAsync(name, cancellation)
            ?? await InWholeScopeAsync(name, scope, cancellation);
        if (cover.Sets is not [var members] || !IsOfStoredJob) return cover;
        return cover.WithIds([await StoredIdAsync(Array.ConvertAll(members, node => nodeIds[node]), cancellation)]);
    }

    private async Task<(Cover Cover, long[] NodeIds)> InWholeScopeAsync(string name, Scope scope, CancellationToken cancellation)
    {
        var reader = session.ReaderFor(job with { Captions = [] });
        var subgraph = (await reader.ReadAsync([scope], onBadData: (_, fault) => throw fault, cancellation))[scope];
        return (Engine.CoverAround(subgraph.Graph, name, job.Detection, cancellation), subgraph.Ids);
    }

    /// <summary>The stored community that these members would continue. Of equals, it is the one nearest to their level.</summary>
    private async Task<long> StoredIdAsync(long[] members, CancellationToken cancellation)
    {
        await using var transaction = await session.BeginReadAsync(cancellation);
        var parameters = new Values { ["nodes"] = members, ["job"] = job.Name };
        var matches = from row in await transaction.RowsAsync(Statements.Get("count-shared-members"), parameters, cancellation)
                      let shared = row.Integer("shared")
                      let likeness = (double)shared / (Math.Max(shared, row.Integer("size")) + members.Length - shared)
                      where likeness >= Engine.LeastLikeness
                      orderby likeness descending, Math.Abs(row.Integer("level") - job.Detection.MainLevel), row.Integer("id")
                      select row.Integer("id");
        return matches.FirstOrDefault(Cover.NoId);
    }
}
