using Ueoc.Core;

namespace Ueoc.Worker.Report;

/// <summary>Chooses the nodes of a page: all of them if they fit, and else as many of each community's best connected members as do.</summary>
internal static class Sampling
{
    /// <summary>What nodes and edges may take, so that a page can still be mailed.</summary>
    public const long UsualBytes = 20_000_000;

    // As many as a caption names.
    private const int LeastKept = 3;
    private const int BytesOfNode = 4, BytesOfEdge = 3, BytesOfWeight = 8;

    /// <summary>For each tree its chosen nodes, ascending.</summary>
    public static int[][] Choose(CoverTree[] trees, long mostBytes)
    {
        int[][] kept = Array.ConvertAll(trees, tree => Enumerable.Range(0, tree.Graph.NodeCount).ToArray());
        if (Fits()) return kept;
        int[][] ranks = Array.ConvertAll(trees, RanksOf);
        for (int most = ranks.Max(own => own.DefaultIfEmpty().Max()); most > LeastKept && !Fits();)
        {
            most = Math.Max(LeastKept, most / 2);
            kept = [.. kept.Zip(ranks, (nodes, rank) => Array.FindAll(nodes, node => rank[node] < most))];
        }

        return kept;

        bool Fits() => trees.Zip(kept, (tree, nodes) => BytesOf(tree.Graph, nodes)).Sum() <= mostBytes;
    }

    /// <summary>Each node's best place among the members of any of its communities, or among the outliers.</summary>
    private static int[] RanksOf(CoverTree tree)
    {
        double[] degrees = tree.Graph.Adjacency.Degrees;
        int[] ranks = [.. Enumerable.Repeat(int.MaxValue, degrees.Length)];
        foreach (var community in tree.All.Select(placed => placed.Community))
        {
            var places = Enumerable.Range(0, community.Nodes.Length)
                .OrderByDescending(place => Math.Pow(community.StrengthOf[place], 2) * degrees[community.Nodes[place]]);
            Rank(places.Select(place => community.Nodes[place]));
        }

        Rank(Enumerable.Range(0, ranks.Length).Where(node => ranks[node] == int.MaxValue).OrderByDescending(node => degrees[node]));
        return ranks;

        void Rank(IEnumerable<int> nodes)
        {
            foreach (var (rank, node) in nodes.Index()) ranks[node] = Math.Min(ranks[node], rank);
        }
    }

    private static long BytesOf(Graph graph, int[] nodes)
    {
        var among = nodes.Length == graph.NodeCount ? graph.Adjacency : graph.Adjacency.Among(nodes);
        long edges = (long)among.EdgeCount * (BytesOfEdge + (among.AllWeights.IsEmpty ? 0 : BytesOfWeight));
        return edges + nodes.Sum(node => (long)BytesOfNode + graph.Names[node].Length + CaptionLength(node));

        int CaptionLength(int node) => graph.CaptionOf(node) is { } caption && caption != graph.NameOf(node) ? caption.Length : 0;
    }
}
