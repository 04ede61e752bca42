using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// Decides the overlaps by <see cref="DetectionOptions.MinStrength"/>. Besides its primary community, a node is in each
/// whose primary members have that share of its edges. Further members do not count, or a community would spread from
/// node to node along any chain.
/// </summary>
/// <param name="graph">The graph, or one community as a graph of its own.</param>
/// <param name="degrees">The nodes' degrees in the whole graph.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The threads.</param>
internal sealed class StrengthRule(Adjacency graph, double[] degrees, DetectionOptions options, Work work)
{
    // A further membership can become a node's strongest, which changes what its neighbours see. Few covers need more rounds.
    private const int MostRounds = 8;

    // A share of exactly the minimum counts, however the weights were rounded.
    private const double Rounding = 1e-6;

    public List<int[]> Apply(List<int[]> sets)
    {
        sets.Sort(NodeSets.LargestFirst);
        for (int round = 0; round < MostRounds; round++)
        {
            int[] primaries = Primaries.Of(graph.NodeCount, CommunityMeter.Measure(graph, sets, work));
            var parts = ConnectedParts.OfAll(graph, Choose(primaries, sets.Count), work);
            parts.RemoveAll(part => graph.SizeOf(part) < options.SmallestCommunity);
            parts.Sort(NodeSets.LargestFirst);
            List<int[]> next = [.. parts.DistinctBy(graph.MembersIn, NodeSets.SameMembers)];
            if (next.SequenceEqual(sets, NodeSets.SameMembers)) break;
            sets = next;
        }

        return sets;
    }

    private int[][] Choose(int[] primaries, int setCount)
    {
        int[] labels = Array.ConvertAll(primaries, primary => primary < 0 ? setCount : primary);
        var links = new Tally(setCount + 1);
        var members = new List<int>?[setCount];
        for (int node = 0; node < labels.Length; node++)
        {
            if (primaries[node] < 0) continue;
            (members[primaries[node]] ??= []).Add(node);
            links.AddEdges(graph, node, labels, except: primaries[node]);
            foreach (var (set, link) in links.Drain())
            {
                if (set < setCount && link / degrees[node] >= options.MinStrength - Rounding) (members[set] ??= []).Add(node);
            }
        }

        return [.. members.OfType<List<int>>().Select(set => set.ToArray())];
    }
}
