using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>Finds the scope that a question about one node stays in: its partition, or the job if that has none.</summary>
internal sealed class PartitionFinder(Session session, JobOptions job, List<JobState> states)
{
    /// <param name="node">The node's key or caption.</param>
    /// <param name="partition">The partition as text, if the user has named one.</param>
    /// <param name="cancellation">Stops the search.</param>
    public async Task<Scope> ScopeOfAsync(string node, string? partition, CancellationToken cancellation)
    {
        if (job.PartitionBy is null)
            return partition is null ? new Scope(job.Name, null) : throw new InputException($"The job {Wording.Quote(job.Name)} has no partitions.");
        if (partition is not null) return Stored(partition);

        var found = await session.ReaderFor(job).PartitionsOfAsync(node, [job.KeyProperty, job.CaptionOrDefault], cancellation);
        return found switch
        {
            [var only] => new Scope(job.Name, only),
            [] => throw new InputException($"No partition of the job has a node {Wording.Quote(node)}."),
            _ => throw new InputException(
                $"Several partitions have a node {Wording.Quote(node)}. "
                + $"Give --partition with one of: {Wording.List(found.Select(JsonValues.Text).Order())}."),
        };
    }

    private Scope Stored(string partition)
    {
        var stored = states.Select(state => state.Scope).Where(scope => scope.Partition is not null).ToList();
        return stored.Find(scope => JsonValues.Text(scope.Partition) == partition) ?? throw new InputException(
            $"The job has no partition {Wording.Quote(partition)}. "
            + $"It has: {Wording.List(stored.Select(scope => JsonValues.Text(scope.Partition)))}.");
    }
}
