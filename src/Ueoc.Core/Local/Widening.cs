using Ueoc.Core.Graphs;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Local;

/// <summary>
/// Finds large, sparse communities. Up close these look like trees, so small walks leave only leaky fragments
/// of them. From such a fragment the walk goes on with an ever larger null model, until its cut stops improving.
/// </summary>
internal sealed class Widening(Partition partition, DetectionOptions options, Walkers walkers, Work work)
{
    /// <summary>A set that leaks more than this is a fragment of something larger, or of nothing.</summary>
    public const double Leaky = 0.65;

    private const int Growth = 3;

    // A failure walks the whole graph, so only a few are allowed beyond one for each success.
    private const int MostFailures = 4;

    private readonly Adjacency _graph = partition.Graph;
    private readonly double _fineness = options.Fineness;

    /// <summary>Replaces fragments by wide cuts where that shortens the walk's description.</summary>
    /// <returns>Whether it replaced any.</returns>
    public bool Run(bool[] changedHomes, bool[] restless)
    {
        bool[] explored = new bool[_graph.NodeCount];
        int failures = 0, successes = 0;
        bool[] fragments = new bool[partition.HomeCount];
        for (int home = 0; home < fragments.Length; home++) fragments[home] = IsFragment(home);
        int[][] members = partition.Members(fragments);
        for (int home = 0; home < members.Length && failures < MostFailures + successes; home++)
        {
            if (members[home].Length == 0 || !IsFragment(home)) continue;
            int seed = members[home].MaxBy(node => partition.WeightInto(node, home));
            if (explored[seed] || partition.HomeOf[seed] != home || !IsAmongFragments(members[home])) continue;

            int[] cut = WideCut(seed, partition[home].Volume);
            int[] taken = [.. cut.Where(node => partition.HomeOf[node] != home && IsFragment(partition.HomeOf[node]))];
            foreach (int node in cut.Length > 0 ? cut : walkers[0].Walk.Support) explored[node] = true;
            if (taken.Length * 2 <= cut.Length)
            {
                failures++;
                continue;
            }

            successes++;
            changedHomes[home] = true;
            foreach (int node in taken)
                partition.Move(node, home, partition.WeightInto(node, partition.HomeOf[node]), partition.WeightInto(node, home));
        }

        if (successes > 0) Array.Fill(restless, true);
        return successes > 0;
    }

    private bool IsFragment(int home) => partition[home].Leak > Leaky;

    private bool IsAmongFragments(int[] members)
    {
        int balance = 0;
        foreach (int node in members)
        {
            foreach (int neighbour in _graph.Neighbours(node)) balance += IsFragment(partition.HomeOf[neighbour]) ? 1 : -1;
        }

        return balance > 0 && partition[partition.HomeOf[members[0]]].CouldBeChance(_graph);
    }

    private int[] WideCut(int seed, double nullVolume)
    {
        var (walk, extraction) = walkers[0];
        int[] best = [];
        double mostSaved = 0;
        walk.Start(seed);
        while (nullVolume < _graph.Volume)
        {
            nullVolume = Math.Min(nullVolume * Growth, _graph.Volume);
            for (int step = 0; step < options.Steps && walk.Step(nullVolume, Unfolding.Damping); step++) work.ThrowIfCancelled();
            var cut = extraction.Cut(walk);
            double saved = -new Home(cut.Length, extraction.Volume, extraction.Conductance * extraction.Volume).Rate(_graph.Volume, _fineness);
            foreach (int node in cut)
                saved += _graph.Degrees[node] / extraction.Volume * partition[partition.HomeOf[node]].Rate(_graph.Volume, _fineness);
            if (saved > mostSaved && extraction.Conductance < Leaky) (mostSaved, best) = (saved, cut.ToArray());
            else if (mostSaved > 0) break;
        }

        return best;
    }
}
