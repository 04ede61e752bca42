using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>Explains a node by a job's stored communities and today's edges, within the node's partition if there are any.</summary>
internal sealed class Explaining(Session session, JobOptions job, List<JobState> states)
{
    public async Task<Explanation> RunAsync(string name, string? partition, CancellationToken cancellation)
    {
        var scope = await ScopeOfAsync(name, partition, cancellation);
        var state = states.Find(own => own.Scope == scope);
        var around = state is null ? null : await new LocalExplaining(session, job, state).TreeAroundAsync(name, cancellation);
        var tree = around ?? (await new TreeReading(session, job, states).ReadAsync([scope], cancellation))[0].Tree;
        if (state is { IsWriting: true })
            Log.Notice(session.Logger, scope.Name, "The last write is not complete, so old and new communities are mixed.");
        else if (tree.Stored!.HasChanged) Log.Notice(session.Logger, scope.Name, Advice.GraphHasChanged(tree.Stored.HasCaptions));
        return Communities.Explain(tree, NodeOf(name, tree));
    }

    private int NodeOf(string name, CoverTree tree)
    {
        try
        {
            return tree.Graph.Require(name, captionFirst: job.KeyProperty is null);
        }
        catch (InputException) when (CommunitiesOfDeparted(name, tree.Stored!) is [_, ..] ids)
        {
            throw new InputException(
                $"The node {Wording.Quote(name)} has left the job's selection, so it has no edges to explain. "
                + $"Until the next run it is still stored in these communities: {string.Join(", ", ids)}.");
        }
    }

    private static long[] CommunitiesOfDeparted(string name, StoredFacts stored) =>
        [.. stored.Communities.Where(own => own.Value.Saved.Departed.Any(node => node.Name == name || $"{node}" == name)).Select(own => own.Key)];

    private async Task<Scope> ScopeOfAsync(string name, string? partition, CancellationToken cancellation)
    {
        var stored = states.Select(state => state.Scope).Where(scope => scope.Partition is not null).ToList();
        if (job.PartitionBy is null)
            return partition is null ? new Scope(job.Name, null) : throw new InputException($"The job {Wording.Quote(job.Name)} has no partitions.");
        if (partition is not null)
        {
            return stored.Find(scope => JsonValues.Text(scope.Partition) == partition) ?? throw new InputException(
                $"The job has no partition {Wording.Quote(partition)}. "
                + $"It has: {Wording.List(stored.Select(scope => JsonValues.Text(scope.Partition)))}.");
        }

        var found = await session.ReaderFor(job).PartitionsOfAsync(name, [job.KeyProperty, job.CaptionOrDefault], cancellation);
        return found switch
        {
            [var only] => new Scope(job.Name, only),
            [] => throw new InputException($"No partition of the job has a node {Wording.Quote(name)}."),
            _ => throw new InputException(
                $"Several partitions have a node {Wording.Quote(name)}. "
                + $"Give --partition with one of: {Wording.List(found.Select(JsonValues.Text).Order())}."),
        };
    }
}
