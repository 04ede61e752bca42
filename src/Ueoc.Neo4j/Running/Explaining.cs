using Ueoc.Core;
using Ueoc.Core.Explaining;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>Explains a node by a job's stored communities and today's edges, within the node's partition if there are any.</summary>
internal sealed class Explaining(Session session, JobOptions job, List<JobState> states)
{
    private readonly NodeProperty _caption = job.CaptionOrDefault;

    public async Task<Explanation> RunAsync(string name, string? partition, CancellationToken cancellation)
    {
        var scope = await ScopeOfAsync(name, partition, cancellation);
        var state = states.Find(stored => stored.Scope == scope) ?? new JobState(scope, 0);
        var reader = session.ReaderFor(job with { Captions = [] });
        var subgraph = (await reader.ReadAsync([scope], (_, fault) => throw fault, cancellation))[scope];
        subgraph = subgraph with { Captions = await reader.ReadCaptionsAsync(subgraph, _caption, cancellation) };
        int node = Find(subgraph, name);

        var input = (await session.Covers.ReadAsync([state], _ => subgraph, job, cancellation))[0];
        if (state.IsWriting) Log.Notice(session.Logger, scope.Name, "The last write is not complete, so old and new communities are mixed.");
        return new Explainer(input.Captioned(input.Past.AsTree(subgraph.Graph)), subgraph.CaptionOf).Explain(node);
    }

    private static string Text(object? partition) => partition as string ?? Json.Write(partition);

    /// <summary>A key comes before a caption, and a caption before an internal id.</summary>
    private int Find(Subgraph subgraph, string name)
    {
        var (graph, nodes) = (subgraph.Graph, Enumerable.Range(0, subgraph.Graph.NodeCount));
        if (job.KeyProperty is not null && graph.IndexOf(name) is >= 0 and var keyed) return keyed;
        int[] known = [.. nodes.Where(node => subgraph.CaptionOf(node) == name)];
        if (known.Length > 1) throw graph.Ambiguous(name, known);
        return known is [var only] ? only : graph.Require(name, nodes.Select(subgraph.CaptionOf).OfType<string>());
    }

    private async Task<Scope> ScopeOfAsync(string name, string? partition, CancellationToken cancellation)
    {
        var stored = states.Select(state => state.Scope).Where(scope => scope.Partition is not null).ToList();
        if (job.PartitionBy is null)
            return partition is null ? new Scope(job.Name, null) : throw new InputException($"The job {Wording.Quote(job.Name)} has no partitions.");
        if (partition is not null)
        {
            return stored.Find(scope => Text(scope.Partition) == partition) ?? throw new InputException(
                $"The job has no partition {Wording.Quote(partition)}. It has: {Wording.List(stored.Select(scope => Text(scope.Partition)))}.");
        }

        var found = await session.ReaderFor(job).PartitionsOfAsync(name, [job.KeyProperty, _caption], cancellation);
        return found switch
        {
            [var only] => new Scope(job.Name, only),
            [] => throw new InputException($"No partition of the job has a node {Wording.Quote(name)}."),
            _ => throw new InputException(
                $"Several partitions have a node {Wording.Quote(name)}. Give --partition with one of: {Wording.List(found.Select(Text).Order())}."),
        };
    }
}
