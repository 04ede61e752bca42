using Ueoc.Core;
using Ueoc.Neo4j.Model;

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
        var reader = session.ReaderFor(job with { Captions = [], Known = null });
        var subgraph = (await reader.ReadAsync([scope], onBadData: (_, fault) => throw fault, cancellation))[scope];
        return (Engine.CoverAround(subgraph.Graph, name, job.Detection, cancellation), subgraph.Ids);
    }

    /// <summary>The stored community that these members would continue. Of equals, it is the one nearest to their level.</summary>
    private async Task<long> StoredIdAsync(long[] members, CancellationToken cancellation)
    {
        // As in a run, the nodes that have no community at a level do not count there.
        var sharing = await session.Covers.SharingAsync(job.Name, members, cancellation);
        var tagged = sharing.GroupBy(own => own.Level)
            .ToDictionary(level => level.Key, level => level.SelectMany(own => own.Shared).Distinct().Count());
        var matches = from stored in sharing
                      let likeness = (double)stored.Shared.Length / (stored.Size + tagged[stored.Level] - stored.Shared.Length)
                      where likeness >= Community.LeastLikeness
                      orderby likeness descending, Math.Abs(stored.Level - job.Detection.MainLevel), stored.Id
                      select stored.Id;
        return matches.FirstOrDefault(Cover.NoId);
    }
}
