using System.Runtime.InteropServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>
/// Chooses a node's communities under a <see cref="Mixture"/>: its home, and each further one that makes its edges likelier
/// by more than the membership costs to name. Against an earlier cover, gaining or losing one also costs <paramref name="steadiness"/>.
/// </summary>
internal sealed class Chooser(Adjacency graph, Rivals rivals, Affinities affinities, Outliers outliers, double steadiness = 0)
{
    private readonly List<Membership> _chosen = [];

    // For each edge, how likely the communities chosen so far make it, over chance; 0 if it leads into none of them.
    private double[] _rates = [];

    /// <summary>The node's communities in ascending order, valid until the next call.</summary>
    /// <param name="node">The node.</param>
    /// <param name="home">Its community in the partition, or -1 if that was no community.</param>
    /// <param name="mixture">The model.</param>
    /// <param name="former">Its communities in an earlier cover, ascending. Without any it chooses freely.</param>
    public ReadOnlySpan<Membership> Choose(int node, int home, Mixture mixture, ReadOnlySpan<int> former = default)
    {
        _chosen.Clear();
        if (rivals.Find(node, home, mixture, former, out double atHome)) Weigh(node, home, mixture, former);
        else if (atHome > 0) _chosen.Add(new Membership(home, atHome, atHome));

        bool mayBeOutlier = _chosen.Count == 1 || (_chosen.Count > 1 && home < 0);
        if (mayBeOutlier && !outliers.IsMember(_chosen[0].Link, graph.Degrees[node], mixture[_chosen[0].Set], Credit(_chosen[0].Set, former)))
            _chosen.Clear();
        if (_chosen.Count > 1) _chosen.Sort(static (a, b) => a.Set - b.Set);
        return CollectionsMarshal.AsSpan(_chosen);
    }

    private double Credit(int set, ReadOnlySpan<int> former) => former.IsEmpty ? 0 : former.BinarySearch(set) >= 0 ? steadiness : -steadiness;

    private void Weigh(int node, int home, Mixture mixture, ReadOnlySpan<int> former)
    {
        if (_rates.Length < graph.EdgesAt(node)) _rates = new double[2L * graph.EdgesAt(node)];
        Array.Clear(_rates, 0, graph.EdgesAt(node));
        var blend = new Blend(Unexplained: graph.Degrees[node]);
        double surplus = 0;
        foreach (var rival in rivals.Ranked)
        {
            var (next, rate) = With(blend, node, rival, mixture);
            double gain = Gain(node, rival.Set, rate, out double fresh);
            next = next with { Unexplained = blend.Unexplained - fresh };
            if (_chosen.Count > 0)
            {
                // A node that has two communities may as well have five, so the second is tried at the price of a further one.
                double naming = Math.Log(mixture.Memberships / mixture[rival.Set].Size / (_chosen.Count + 1));
                gain += Rest(next, node) - Rest(blend, node) - naming + Credit(rival.Set, former);
                double price = _chosen.Count == 1 ? mixture.CostOfSecond : mixture.CostOfAnother;
                double least = Math.Min(price, mixture.CostOfAnother);

                // An earlier membership may have been the home, which is not asked whether it is only a close neighbour.
                if (gain > least && home >= 0 && former.BinarySearch(rival.Set) < 0)
                    gain -= fresh * Math.Log(affinities.Between(home, rival.Set, fresh));
                if (gain <= least) continue;
                surplus += gain - price;
            }

            blend = next;
            _chosen.Add(new Membership(rival.Set, rival.Link, rival.SharedLink));
            foreach (var (edge, share) in rivals.EdgesInto(rival.Set)) _rates[edge] += rate * share;
        }

        if (surplus <= 0 && _chosen.Count > 1) _chosen.RemoveRange(1, _chosen.Count - 1);
    }

    /// <summary>The blend with one more community, and the rate of edges into that. Neither counts the node's own edges.</summary>
    private (Blend Blend, double Rate) With(in Blend blend, int node, in Rivals.Rival rival, Mixture mixture)
    {
        var own = mixture.Of(node);
        var (community, degree) = (mixture[rival.Set], graph.Degrees[node]);
        double counted = own.BinarySearch(rival.Set) >= 0 ? 1.0 / own.Length : 0;
        double volume = Math.Max(community.Volume - (counted * degree), rival.SharedLink);
        double inside = community.Inside - (counted > 0 ? (counted * rival.Link) + rival.SharedLink : 0);
        double stay = Mixture.Stay(inside, volume - rival.SharedLink);
        double share = rival.SharedLink + Constants.PriorEdges, part = volume / (graph.Volume - degree);
        return (new Blend(blend.Unexplained, blend.Shares + share, blend.Leak + (share * (1 - stay))), share * stay / part);
    }

    /// <summary>What the edges into a community add to the log-likelihood, and the weight of those that nothing explained before.</summary>
    private double Gain(int node, int set, double rate, out double fresh)
    {
        var weights = graph.Weights(node);
        double gain = fresh = 0, logRate = Math.Log(rate);
        foreach (var (edge, share) in rivals.EdgesInto(set))
        {
            double weight = Adjacency.At(weights, edge), before = _rates[edge];
            if (before == 0) fresh += weight;
            gain += weight * (before > 0 ? Math.Log(1 + (rate * share / before)) : share == 1 ? logRate : Math.Log(rate * share));
        }

        return gain;
    }

    /// <summary>The rest of the log-likelihood: the edges that leave all the node's communities, and making its shares add up to 1.</summary>
    private double Rest(in Blend blend, int node) =>
        (blend.Unexplained * Math.Log(blend.Leak)) - (graph.Degrees[node] * Math.Log(blend.Shares));

    /// <summary>A community of a node, and the node's edges into it as <see cref="Rivals.Rival"/> counts them.</summary>
    internal readonly record struct Membership(int Set, double Link, double SharedLink);

    /// <summary>A node's communities together.</summary>
    /// <param name="Unexplained">The weight of its edges into none of them.</param>
    /// <param name="Shares">The sum of its shares in them.</param>
    /// <param name="Leak">The part of that sum whose edges leave.</param>
    private readonly record struct Blend(double Unexplained, double Shares = 0, double Leak = 0);
}
