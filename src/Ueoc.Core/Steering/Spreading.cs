using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Steering;

/// <summary>
/// Spreads groups by the constrained walk of Jin et al. (2011), from all of a group's seeds at once. Each node goes to the group
/// that has brought it most over all steps. Unlike the paper's, the walk is damped, and can also step through a community to
/// any of its members. Only each node's best group is kept, so memory does not grow with their number.
/// </summary>
/// <param name="graph">The graph, with its weights as counts.</param>
/// <param name="scales">Its communities at some scales. Those of one scale share no node.</param>
/// <param name="steps">The length of a walk.</param>
/// <param name="work">The threads.</param>
internal sealed class Spreading(Adjacency graph, List<List<int[]>> scales, int steps, Work work)
{
    // A node's ties to its communities weigh this much of its edges, so a fifth of what leaves it goes that way.
    private const double ThroughCommunities = 0.25;

    private readonly int[] _labels = [.. Enumerable.Repeat(-1, graph.NodeCount)];
    private readonly double[] _most = new double[graph.NodeCount];

    /// <summary>Each node's group, or -1 if no walk has reached it.</summary>
    public int[] Run(IReadOnlyList<int[]> seeds)
    {
        var walked = WithCommunitiesAsNodes();

        // A walk needs room only for its group's share of the graph, so all together cost no more for being many.
        double nullVolume = walked.Volume * Math.Min(1, (double)Unfolding.Room / seeds.Count);
        var walkers = new (Unfolding Walk, Tally Visits)?[work.Threads];
        work.ForChunks(seeds.Count, 1, (thread, group, _) =>
        {
            var (walk, visits) = walkers[thread] ??= (new Unfolding(walked), new Tally(walked.NodeCount));
            if (Array.FindAll(seeds[group], node => graph.EdgesAt(node) > 0) is not [_, ..] linked) return;

            walk.Start(linked);
            for (int step = 0; step < steps && walk.Step(nullVolume, Unfolding.Damping); step++)
            {
                work.ThrowIfCancelled();
                for (int place = 0; place < walk.Support.Length; place++) visits.AddListingOnce(walk.Support[place], walk.Mass[place]);
            }

            lock (_labels) Offer(group, visits.Drain());
        });
        return _labels;
    }

    /// <summary>The first group wins a tie, so the order of the offers does not matter.</summary>
    private void Offer(int group, ReadOnlySpan<(int Node, double Mass)> visits)
    {
        foreach (var (node, mass) in visits)
        {
            if (node < _labels.Length && (mass, _labels[node]).CompareTo((_most[node], group)) > 0) (_most[node], _labels[node]) = (mass, group);
        }
    }

    /// <summary>The graph with a further node for each community, which is tied to its members by their degrees.</summary>
    private Adjacency WithCommunitiesAsNodes()
    {
        List<int[]> communities = [.. scales.SelectMany(scale => scale)];
        var memberships = new Memberships(graph.NodeCount, communities);
        int[] offsets = new int[graph.NodeCount + communities.Count + 1];
        int[] targets = new int[2 * (graph.EdgeCount + memberships.Count)];
        float[] weights = new float[targets.Length];
        int next = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            var neighbours = graph.Neighbours(node);
            for (int edge = 0; edge < neighbours.Length; edge++) Add(neighbours[edge], Adjacency.At(graph.Weights(node), edge));
            foreach (int community in memberships.Of(node)) Add(graph.NodeCount + community, TieOf(node));
            offsets[node + 1] = next;
        }

        foreach (var (community, members) in communities.Index())
        {
            foreach (int node in members) Add(node, TieOf(node));
            offsets[graph.NodeCount + community + 1] = next;
        }

        return new Adjacency(offsets, targets, weights);

        float TieOf(int node) => (float)(ThroughCommunities * graph.Degrees[node] / scales.Count);

        void Add(int target, float weight) => (targets[next], weights[next++]) = (target, weight);
    }
}
