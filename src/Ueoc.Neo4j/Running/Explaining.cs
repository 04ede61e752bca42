using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>Explains a node by a job's stored communities and today's edges, within the node's partition if there are any.</summary>
internal sealed class Explaining(Session session, JobOptions job, List<JobState> states)
{
    public async Task<Explanation> RunAsync(string name, string? partition, CancellationToken cancellation)
    {
        var scope = await new PartitionFinder(session, job, states).ScopeOfAsync(name, partition, cancellation);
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
        catch (InputException) when (tree.Graph.LeftOut?.Find(name) is null && CommunitiesOfDeparted(name, tree.Stored!) is [_, ..] ids)
        {
            throw new InputException(
                $"The node {Wording.Quote(name)} has left the job's selection, so it has no edges to explain. "
                + $"Until the next run it is still stored in these communities: {string.Join(", ", ids)}.");
        }
    }

    private static long[] CommunitiesOfDeparted(string name, StoredFacts stored) =>
        [.. stored.Communities.Where(own => own.Value.Saved.Departed.Any(node => node.Name == name || $"{node}" == name)).Select(own => own.Key)];
}
