using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Moves single nodes to a neighbouring home while that shortens the walk's description.</summary>
internal sealed class Moving(Partition partition, double fineness, Work work)
{
    private const int MostPasses = 8;

    private readonly Adjacency _graph = partition.Graph;
    private readonly Tally _links = new(partition.HomeCount);

    /// <summary>Reconsiders the restless nodes, and then the neighbours of those that move. Marks the homes that change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(bool[] restless, bool[] changedHomes)
    {
        // Most nodes are content. Threads find that out side by side; the rest move in order.
        work.ForChunks(restless.Length, 4096, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, start, end) =>
        {
            for (int node = start; node < end; node++) restless[node] = restless[node] && !IsContent(node);
        });

        int[] homeOf = partition.HomeOf;
        for (int pass = 0, moved = 1; pass < MostPasses && moved > 0; pass++)
        {
            moved = 0;
            for (int node = 0; node < restless.Length; node++)
            {
                if (!restless[node]) continue;
                restless[node] = false;
                int from = homeOf[node];
                if (IsContent(node) || !TryMove(node)) continue;

                work.ThrowIfCancelled();
                int home = homeOf[node];
                changedHomes[home] = changedHomes[from] = true;
                foreach (int neighbour in _graph.Neighbours(node)) restless[neighbour] |= homeOf[neighbour] != home;
                moved++;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsContent(int node) =>
        partition[partition.HomeOf[node]].Size > 1 && partition.WeightInto(node, partition.HomeOf[node]) > _graph.Degrees[node] * fineness / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMove(int node)
    {
        var links = _links;
        links.AddEdges(_graph, node, partition.HomeOf);
        int from = partition.HomeOf[node], rival = from;
        double degree = _graph.Degrees[node], chance = degree / _graph.Volume, most = links[from] / 2;

        // Logarithms are the cost here, so only the rival with most edges beyond chance gets them.
        foreach (int home in links.Keys)
        {
            if (links[home] <= most || home == from) continue;
            double excess = links[home] - (chance * partition[home].Volume);
            if (excess > most) (most, rival) = (excess, home);
        }

        var (atHome, atRival) = (links[from], links[rival]);
        links.Clear();
        if (rival == from) return false;

        var alone = new Home(1, degree, degree);
        double change = partition[from].Without(alone, atHome).Length(fineness) - partition[from].Length(fineness)
            + partition[rival].With(alone, atRival).Length(fineness) - partition[rival].Length(fineness)
            + Home.XLogX(partition.Exits + (2 * (atHome - atRival))) - Home.XLogX(partition.Exits);
        if (change >= -1e-6 * degree) return false;
        partition.Move(node, rival, atHome, atRival);
        return true;
    }
}
