using System.Runtime.InteropServices;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// Chooses a node's communities under a <see cref="Mixture"/>: its home, and each further one that makes its edges
/// likelier by more than the membership costs to name. Each thread has a chooser of its own.
/// </summary>
internal sealed class MembershipChooser(
    Partition partition,
    Affinities affinities,
    OutlierTest? outlierTest,
    ChangePenalty? penalty)
{
    // Imagined edges added to a node's tie to each of its communities, since a few edges cannot settle its shares.
    private const double PriorEdges = 3;

    private readonly Adjacency _graph = partition.Graph;
    private readonly Candidates _candidates = new(partition.Graph, partition.Count);
    private readonly Tally _scratch = new(partition.Count);
    private readonly List<Membership> _chosen = [];

    // For each edge, how likely the communities chosen so far make it, over chance; 0 if it leads into none of them.
    private double[] _rates = [];

    /// <summary>The node's communities in ascending order, valid until the next call.</summary>
    /// <param name="node">The node.</param>
    /// <param name="home">Its community in the partition, or -1 if that is a leftover.</param>
    /// <param name="mixture">The model.</param>
    public ReadOnlySpan<Membership> Choose(int node, int home, Mixture mixture)
    {
        _chosen.Clear();
        if (_candidates.Find(node, home, mixture, PreviousOf(node), out double atHome)) Weigh(node, home, mixture);
        else if (atHome > 0) _chosen.Add(new Membership(home, atHome, atHome));

        bool mayBeOutlier = _chosen.Count == 1 || (_chosen.Count > 1 && home < 0);
        if (mayBeOutlier && !IsMember(node, _chosen[0], mixture)) _chosen.Clear();

        // The penalty may have held a node in a home that no longer suits it, so it also tries the other communities.
        if (_chosen.Count == 0 && home >= 0 && penalty is not null) return Choose(node, home: -1, mixture);
        if (_chosen.Count > 1) _chosen.Sort(static (a, b) => a.Set - b.Set);
        return CollectionsMarshal.AsSpan(_chosen);
    }

    private ReadOnlySpan<int> PreviousOf(int node) => penalty is null ? [] : penalty.Previous.CommunitiesOf(node);

    private double CreditFor(int node, int set) => penalty?.CreditFor(node, set) ?? 0;

    private bool IsMember(int node, Membership first, Mixture mixture) =>
        outlierTest?.IsMember(first.Link, _graph.Degrees[node], mixture[first.Set], CreditFor(node, first.Set)) ?? true;

    /// <summary>Takes the first candidate, and each further one that gains more than it costs.</summary>
    private void Weigh(int node, int home, Mixture mixture)
    {
        if (_rates.Length < _graph.EdgesAt(node)) _rates = new double[2L * _graph.EdgesAt(node)];
        Array.Clear(_rates, 0, _graph.EdgesAt(node));
        var blend = new Blend(Unexplained: _graph.Degrees[node]);
        double surplus = 0;
        foreach (var candidate in _candidates.Ranked)
        {
            var (next, rate) = With(blend, node, candidate, mixture);
            double gain = Gain(node, candidate.Set, rate, out double newlyExplained);
            next = next with { Unexplained = blend.Unexplained - newlyExplained };
            if (_chosen.Count > 0)
            {
                double naming = Math.Log(mixture.MembershipCount / mixture[candidate.Set].Size / (_chosen.Count + 1));
                gain += Rest(next, node) - Rest(blend, node) - naming + CreditFor(node, candidate.Set);

                // A node that has two communities may as well have five, so the second is tried at the cost of a further
                // one. Its full cost is checked at the end, against the surplus of them all.
                double cost = _chosen.Count == 1 ? mixture.CostOfSecond : mixture.CostOfAnother;
                double leastGain = Math.Min(cost, mixture.CostOfAnother);

                // A previous membership may have been the home, which is never taken for a mere close neighbour.
                bool mayBeNeighbour = home >= 0 && PreviousOf(node).BinarySearch(candidate.Set) < 0;
                if (gain > leastGain && mayBeNeighbour)
                    gain -= newlyExplained * Math.Log(affinities.Between(home, candidate.Set, newlyExplained, _scratch));
                if (gain <= leastGain) continue;
                surplus += gain - cost;
            }

            blend = next;
            _chosen.Add(new Membership(candidate.Set, candidate.Link, candidate.SharedLink));
            foreach (var (edge, share) in _candidates.EdgesInto(candidate.Set)) _rates[edge] += rate * share;
        }

        if (surplus <= 0 && _chosen.Count > 1) _chosen.RemoveRange(1, _chosen.Count - 1);
    }

    /// <summary>
    /// The blend with one more community, and the rate of edges into that. Neither counts the node's own edges.
    /// </summary>
    private (Blend Blend, double Rate) With(in Blend blend, int node, in Candidates.Candidate candidate, Mixture mixture)
    {
        var community = mixture[candidate.Set];
        double degree = _graph.Degrees[node];
        double counted = mixture.Holds(candidate.Set, node) ? 1.0 / mixture.Of(node).Length : 0;
        double volume = Math.Max(community.Volume - (counted * degree), candidate.SharedLink);
        double inside = community.Inside - (counted > 0 ? (counted * candidate.Link) + candidate.SharedLink : 0);
        double stay = Mixture.Stay(inside, volume - candidate.SharedLink);
        double share = candidate.SharedLink + PriorEdges;
        double byChance = volume / (_graph.Volume - degree);
        return (new Blend(blend.Unexplained, blend.Shares + share, blend.Leak + (share * (1 - stay))), share * stay / byChance);
    }

    /// <summary>
    /// What the edges into a community add to the log-likelihood, and the weight of those that nothing explained yet.
    /// </summary>
    private double Gain(int node, int set, double rate, out double newlyExplained)
    {
        var weights = _graph.Weights(node);
        double logRate = Math.Log(rate);
        double gain = 0;
        newlyExplained = 0;
        foreach (var (edge, share) in _candidates.EdgesInto(set))
        {
            double weight = Adjacency.At(weights, edge);
            if (_rates[edge] > 0)
            {
                gain += weight * Math.Log(1 + (rate * share / _rates[edge]));
                continue;
            }

            newlyExplained += weight;
            gain += weight * (share == 1 ? logRate : Math.Log(rate * share));
        }

        return gain;
    }

    /// <summary>
    /// The rest of the log-likelihood: the edges that leave all the node's communities, and making its shares add up to
    /// 1.
    /// </summary>
    private double Rest(in Blend blend, int node) =>
        (blend.Unexplained * Math.Log(blend.Leak)) - (_graph.Degrees[node] * Math.Log(blend.Shares));

    /// <summary>
    /// A community of a node, and the node's edges into it as <see cref="Candidates.Candidate"/> counts them.
    /// </summary>
    internal readonly record struct Membership(int Set, double Link, double SharedLink);

    /// <summary>A node's communities together.</summary>
    /// <param name="Unexplained">The weight of its edges into none of them.</param>
    /// <param name="Shares">The sum of its shares in them.</param>
    /// <param name="Leak">The part of that sum whose edges leave.</param>
    private readonly record struct Blend(double Unexplained, double Shares = 0, double Leak = 0);
}
