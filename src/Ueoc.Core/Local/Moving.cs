using System.Runtime.InteropServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Moves single blocks to a neighbouring community while that raises the objective.</summary>
internal sealed class Moving(Partition partition, Objective objective, Work work)
{
    /// <summary>A change must gain more than rounding can.</summary>
    public const double LeastGain = 1e-6;

    private readonly Adjacency _graph = partition.Graph;
    private readonly Tally?[] _tallies = new Tally?[work.Threads];
    private readonly double[] _scores = objective.Scores(partition.Communities);

    public IFriction? Friction { get; init; }

    /// <summary>Sweeps from the restless blocks, or all, and drops the empty communities.</summary>
    public void Run(bool[]? restless = null)
    {
        if (restless is null) Array.Fill(restless = new bool[_graph.NodeCount], true);
        Sweep(restless);
        partition.Compact();
    }

    /// <summary>Reconsiders the restless blocks, and then the neighbours of those that move.</summary>
    public void Sweep(bool[] restless)
    {
        List<int> movers = [];
        bool[] willing = new bool[restless.Length];
        for (int sweep = 0, moved = 1; sweep < Constants.MostRounds && moved > 0; sweep++)
        {
            // Most blocks are content. Threads find that out side by side; the rest move in order.
            work.ForChunks(restless.Length, _graph.Chunk, (thread, start, end) =>
            {
                for (int block = start; block < end; block++)
                {
                    if (block + 2 < end && restless[block + 2]) _graph.FetchNeighbours(block + 2, partition.Labels);
                    (willing[block], restless[block]) = (restless[block] && MayMove(block, thread), false);
                }
            });

            moved = 0;
            movers.Clear();
            for (int block = 0; block < willing.Length; block++)
            {
                if (willing[block]) movers.Add(block);
            }

            for (int i = 0; i < movers.Count; i++)
                moved += TryMove(_graph.Fetching(CollectionsMarshal.AsSpan(movers), i, partition.Labels), restless) ? 1 : 0;
        }
    }

    /// <summary>The log of how many partitions this one stands for: those that differ by blocks which fit nearly as well elsewhere.</summary>
    public double Entropy()
    {
        double entropy = 0;
        var links = new Tally(partition.Count);
        for (int block = 0; block < _graph.NodeCount; block++)
        {
            var (own, from) = (partition.Blocks[block], partition.Labels[block]);
            double staying = GainOfStaying(own, from, links.AddEdges(_graph, block, partition.Labels, from)), ways = 1;
            foreach (var (other, link) in links.Drain()) ways += Math.Exp(Math.Min(0, GainOfJoining(own, other, link) - staying));
            entropy += Math.Log(ways);
        }

        return entropy;
    }

    /// <summary>Where a block gains most, given its links to its own community and to the others, and its link there.</summary>
    public (int To, double Link) Best(in Sums own, int from, double atHome, ReadOnlySpan<(int Key, double Sum)> rivals, int block = -1)
    {
        double chance = objective.Background * own.Volume / objective.Whole.Volume;

        // The closest community has the most edges beyond the background's.
        double closest = atHome - (chance * (partition[from].Volume - own.Volume));
        foreach (var (other, link) in rivals)
        {
            if (link > closest) closest = Math.Max(closest, link - (chance * partition[other].Volume));
        }

        double least = Math.Min(closest, Constants.NearRival * closest);
        var (best, atBest, most) = (from, 0.0, double.NaN);
        foreach (var (other, link) in rivals)
        {
            if (link < least || link - (chance * partition[other].Volume) < least) continue;
            bool stranded = atHome == 0 && partition[from].Size > own.Size;
            if (double.IsNaN(most)) most = stranded ? double.NegativeInfinity : GainOfStaying(own, from, atHome) - Price(block, from) + LeastGain;
            double gain = GainOfJoining(own, other, link) - Price(block, other);
            if (gain > most) (best, atBest, most) = (other, link, gain);
        }

        return (best, atBest);
    }

    private bool MayMove(int block, int thread) =>
        Friction?.MayMove(block) != false && (IsAlone(block) || Best(block, thread).To != partition.Labels[block]);

    private bool IsAlone(int block) => partition[partition.Labels[block]].Size == 1;

    private bool TryMove(int block, bool[] restless)
    {
        int[] labels = partition.Labels;
        var (to, linkLeft, linkJoined) = Best(block, thread: 0);
        restless[block] = false;
        int from = labels[block];
        if (to == from) return false;
        partition.Move(block, to, linkLeft, linkJoined);
        (_scores[from], _scores[to]) = (objective.Score(partition[from]), objective.Score(partition[to]));
        Friction?.Moved(block, to);
        foreach (int neighbour in _graph.Neighbours(block)) restless[neighbour] |= labels[neighbour] != to;
        return true;
    }

    private (int To, double LinkLeft, double LinkJoined) Best(int block, int thread)
    {
        int from = partition.Labels[block];
        var links = _tallies[thread] ??= new Tally(partition.Count);
        double atHome = links.AddEdges(_graph, block, partition.Labels, from);
        var (to, linkJoined) = Best(partition.Blocks[block], from, atHome, links.Drain(), block);
        return (to, atHome, linkJoined);
    }

    private double Price(int block, int community) => Friction?.Price(block, community) ?? 0;

    private double GainOfStaying(in Sums own, int community, double link) =>
        _scores[community] - objective.Score(partition[community].Without(own, link));

    private double GainOfJoining(in Sums own, int community, double link) =>
        objective.Score(partition[community].With(own, link)) - _scores[community];
}
