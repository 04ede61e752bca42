using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// Tells a partition's communities from its <i>leftovers</i>, the sets that it needs only in order to be whole. A set is
/// a community if it is <i>clear</i>, that is significant or well separated, or else pays for naming its members.
/// </summary>
internal sealed class CommunityTest
{
    // A set with this share of the nodes is only what the communities leave over.
    private const double NearlyAll = 0.9;

    // A search finds sets in a random graph whose evidence is up to this share of their naming, plus their sparseness.
    private const double NamingShareByChance = 0.8;

    // Small sets vary most. So each is charged for this many more members.
    private const double ExtraMembers = 2.5;

    // The leak of a well-separated set is at most the first where the graph's sets leak much, and the second where they
    // leak little. In between, its leak and theirs add up to at most the third.
    private const double StrictLeak = 0.3;
    private const double LenientLeak = 0.4;
    private const double LeakWithBackground = 0.7;

    private readonly Partition _partition;
    private readonly bool _isContracted;
    private readonly Sums _whole;
    private readonly Chance _chance;
    private readonly bool[] _isClear;
    private readonly double _mostLeak;

    // The nodes that are in no clear set.
    private readonly Sums _rest;

    /// <param name="partition">The partition.</param>
    /// <param name="work">The threads.</param>
    /// <param name="isContracted">Whether the nodes are communities, and the weights count the edges between them.</param>
    public CommunityTest(Partition partition, Work work, bool isContracted = false)
    {
        _partition = isContracted ? partition : WithCappedCounts(partition, work);
        _isContracted = isContracted;
        _whole = _partition.Blocks.Whole();
        var objective = new Objective(_whole, HasParallelEdges: isContracted).FittedTo(_partition.Communities);
        _chance = new Chance(objective);
        _mostLeak = Math.Clamp(LeakWithBackground - objective.Background, StrictLeak, LenientLeak);
        _isClear = new bool[_partition.Count];
        _rest = _whole;
        for (int set = 0; set < _isClear.Length; set++)
        {
            _isClear[set] = IsClear(_partition[set]);
            if (_isClear[set]) _rest = _rest.Without(_partition[set], 0);
        }
    }

    /// <summary>For each set, whether it is a community. The penalty counts against a birth and against a death.</summary>
    public bool[] Run(ChangePenalty? penalty)
    {
        bool[] isCommunity = new bool[_partition.Count];
        bool[] hasActive = SetsWithActiveNodes(penalty?.Previous);
        for (int set = 0; set < isCommunity.Length; set++)
        {
            if (penalty is null) isCommunity[set] = Passes(set, credit: 0);
            else if (set < penalty.Previous.Count) isCommunity[set] = Survives(set, penalty);
            else isCommunity[set] = Passes(set, hasActive[set] ? 0 : -penalty.PerMembership);
        }

        return isCommunity;
    }

    private static Partition WithCappedCounts(Partition partition, Work work)
    {
        var capped = Weighting.Capped(partition.Graph);
        return capped == partition.Graph
            ? partition
            : Partition.Numbered(new ContractedGraph(capped), partition.Labels, partition.Count, work);
    }

    private static bool IsComponent(in Sums set) => set.Boundary < Convergence.LeastGain;

    private static bool IsClique(Adjacency graph, int[] members) => members.Length > 2 && Cliques.Of(graph, members) is [_];

    /// <param name="set">The set.</param>
    /// <param name="credit">Nats that each member adds to the evidence.</param>
    private bool Passes(int set, double credit)
    {
        var sums = _partition[set];
        if (sums.Size < 2) return false;
        if (IsNearlyAll(sums)) return !_isContracted && Cohesion.Holds(_partition.Graph, _partition.ToGroups()[set].ToArray());

        // A birth that is penalised needs evidence, from which the penalty can be taken.
        return IsComponent(sums) || (_isClear[set] && credit >= 0) || PaysForNaming(sums, credit);
    }

    private bool IsClear(in Sums set) =>
        set.Size > 1 && !IsNearlyAll(set) && (IsComponent(set) || Leak(set) <= _mostLeak || _chance.IsSignificant(set));

    private bool IsNearlyAll(in Sums set) => set.Size >= NearlyAll * _whole.Size;

    /// <summary>
    /// The edges that leave a set, over those that would by chance. Half an edge more is counted, or any three nodes on a
    /// string would pass. A set that has most of the nodes has few to leak to, and is held to less.
    /// </summary>
    private double Leak(in Sums set)
    {
        double roomOutside = Math.Min(1, 2 * (1 - (set.Size / _whole.Size)));
        return (set.Boundary + 0.5) / (set.BoundaryByChance(_whole) * roomOutside);
    }

    /// <summary>Whether a set's evidence covers naming its members among the nodes that no clear set has.</summary>
    private bool PaysForNaming(in Sums set, double credit)
    {
        // A set with most of the nodes is the rest, and would be named for nothing.
        double candidates = 2 * set.Size > _whole.Size ? _whole.Size : Math.Max(_rest.Size, set.Size);
        double naming = (NamingShareByChance + set.Sparseness) * set.Size * Math.Log(candidates / set.Size);
        double cost = naming + (ExtraMembers * Math.Log(_whole.Size / set.Size));

        // Dense clear sets would make all others seem to keep to themselves. So their nodes count as if they had
        // the degrees of the rest.
        double volumeIfAlike = _rest.Size > 0 ? _rest.Volume / _rest.Size * _whole.Size : _whole.Volume;
        double evidence = _chance.OwnEvidence(set, leastShare: Math.Min(set.Size / _whole.Size, set.Volume / volumeIfAlike));

        // The credit is given once for each member, but at most once for each nat of evidence. Otherwise a large set
        // without any evidence would pass on credit alone.
        return evidence + (credit * Math.Min(set.Size, evidence)) > cost;
    }

    private bool Survives(int set, ChangePenalty penalty)
    {
        int[] members = penalty.Previous.Sets[set];
        bool isUnchanged = !penalty.Previous.HasActive(members);
        if (isUnchanged || Passes(set, penalty.PerMembership)) return true;

        // Dissolving a parent would change the tags of all its nodes, which no lack of evidence outweighs.
        return _isContracted ? !IsNearlyAll(_partition[set]) : _partition[set].Size > 0 && IsClique(_partition.Graph, members);
    }

    private bool[] SetsWithActiveNodes(PreviousCover? previous)
    {
        bool[] hasActive = new bool[_partition.Count];
        var isActive = previous is null ? [] : previous.IsActive;
        for (int node = 0; node < isActive.Length; node++) hasActive[_partition.Labels[node]] |= isActive[node];
        return hasActive;
    }
}
