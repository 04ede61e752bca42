using Ueoc.Core.Graphs;

namespace Ueoc.Core.Covers;

/// <summary>How far names set a community apart from the rest of its graph.</summary>
/// <param name="totals">How much of each name the whole graph has.</param>
internal sealed class Distinction(Dictionary<string, double> totals)
{
    // A name that says less than this share of the best is left out.
    private const double LeastShare = 0.1;

    private readonly double _total = totals.Values.Sum();

    public static Dictionary<string, double> Sum(IEnumerable<(string Name, double Amount)> amounts) => amounts
        .Where(own => own.Name.Length > 0 && own.Amount > 0)
        .AggregateBy(own => own.Name, 0.0, (sum, own) => sum + own.Amount)
        .ToDictionary();

    /// <summary>The edges that lead from some nodes to evidence, each as the name of that and its weight.</summary>
    public static IEnumerable<(string Name, double Amount)> EvidenceOf(Graph graph, int[] nodes, Func<int, string> nameOf) =>
        from node in nodes
        from edge in graph.Adjacency.Neighbours(node).ToArray().Index()
        where !graph.IsMember(edge.Item)
        select (nameOf(edge.Item), (double)Adjacency.At(graph.Adjacency.Weights(node), edge.Index));

    /// <summary>
    /// The names that a community has more of than its share, by the log-likelihood ratio of that. Where none stands out, as in
    /// a community that is the whole graph, it is the commonest.
    /// </summary>
    public Dictionary<string, double> Rank(Dictionary<string, double> inside)
    {
        double share = inside.Values.Sum() / _total;
        var ranks = inside.ToDictionary(own => own.Key, own => Math.Round(Ratio(own.Value, totals[own.Key], share), 9));
        if (!ranks.Values.Any(rank => rank > 0)) ranks = inside;
        double least = LeastShare * ranks.Values.DefaultIfEmpty().Max();
        return ranks.Where(rank => rank.Value >= least).ToDictionary();
    }

    private static double Ratio(double inside, double total, double share) => share < 1 && inside > share * total
        ? Term(inside, share * total) + Term(total - inside, (1 - share) * total)
        : 0;

    private static double Term(double observed, double expected) => observed > 0 ? observed * Math.Log(observed / expected) : 0;
}
