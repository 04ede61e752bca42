using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>Explains a node by a job's stored communities and today's edges, within the node's partition if there are any.</summary>
internal sealed class Explaining(Session session, JobOptions job, List<JobState> states)
{
    public async Task<Explanation> RunAsync(string name, string? partition, CancellationToken cancellation)
    {
        var scope = await ScopeOfAsync(name, partition, cancellation);
        var reading = new TreeReading(session, job, states);
        var subgraphs = await reading.SubgraphsAsync([scope], cancellation);
        int node = subgraphs[scope].Graph.Require(name, captionFirst: job.KeyProperty is null);

        var input = (await reading.InputsAsync(subgraphs, cancellation))[0];
        if (input.State.IsWriting) Log.Notice(session.Logger, scope.Name, "The last write is not complete, so old and new communities are mixed.");
        return Communities.Explain(input.StoredTree(), node);
    }

    private async Task<Scope> ScopeOfAsync(string name, string? partition, CancellationToken cancellation)
    {
        var stored = states.Select(state => state.Scope).Where(scope => scope.Partition is not null).ToList();
        if (job.PartitionBy is null)
            return partition is null ? new Scope(job.Name, null) : throw new InputException($"The job {Wording.Quote(job.Name)} has no partitions.");
        if (partition is not null)
        {
            return stored.Find(scope => Json.Text(scope.Partition) == partition) ?? throw new InputException(
                $"The job has no partition {Wording.Quote(partition)}. It has: {Wording.List(stored.Select(scope => Json.Text(scope.Partition)))}.");
        }

        var found = await session.ReaderFor(job).PartitionsOfAsync(name, [job.KeyProperty, job.CaptionOrDefault], cancellation);
        return found switch
        {
            [var only] => new Scope(job.Name, only),
            [] => throw new InputException($"No partition of the job has a node {Wording.Quote(name)}."),
            _ => throw new InputException(
                $"Several partitions have a node {Wording.Quote(name)}. "
                + $"Give --partition with one of: {Wording.List(found.Select(Json.Text).Order())}."),
        };
    }
}
