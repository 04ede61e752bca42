using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>
/// Joins the pieces of one community. A home that already holds most of its edges stays as it is unless a
/// union halves the conductance, which keeps large graphs from snowballing.
/// </summary>
internal sealed class Merging(Partition partition, DetectionOptions options, Work work)
{
    // A home that leaks this much is not yet a community.
    private const double Poor = 0.45;

    // A poor home that could be chance joins a neighbour that takes this share of its boundary beyond chance.
    private const double Leaning = 0.1;

    // Only neighbours with this share of the closest one's link are worth the logarithms.
    private const double Near = 0.3;

    // The share of all pairs that are edges.
    private const double NearlyAClique = 0.8;

    private readonly Adjacency _graph = partition.Graph;
    private readonly Tally?[] _tallies = new Tally?[work.Threads];
    private readonly double _fineness = options.Fineness;

    /// <summary>Offers each changed home to its neighbours. Homes that grow stay marked, and nodes that move become restless.</summary>
    /// <returns>Whether any homes were joined.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(bool[] changedHomes, bool[] restless)
    {
        int[][] members = partition.Members(changedHomes);

        // Most homes want no partner. Threads find that out side by side; the rest choose in order.
        bool[] willing = new bool[members.Length];
        work.ForChunks(members.Length, 1 + (members.Length / 256), (thread, start, end) =>
        {
            for (int home = start; home < end; home++)
                willing[home] = members[home].Length > 0 && (IsPoor(partition[home]) || Partner(members[home], thread).Partner >= 0);
        });

        Array.Clear(changedHomes);
        bool joined = false;
        for (int home = 0; home < members.Length; home++)
        {
            // A home that has grown in this round waits for the next, when its members are listed again.
            if (!willing[home] || changedHomes[home]) continue;
            work.ThrowIfCancelled();
            var (partner, link) = Partner(members[home], thread: 0);
            if (partner < 0) continue;

            joined = changedHomes[partner] = true;
            partition.Merge(members[home], partner, link);
            foreach (int node in members[home]) restless[node] = true;
        }

        return joined;
    }

    private bool IsPoor(in Home home) => home.Size < 3 || home.Leak >= Poor * _fineness;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Partner, double Link) Partner(int[] members, int thread)
    {
        var links = _tallies[thread] ??= new Tally(partition.HomeCount);
        links.Clear();
        for (int i = 0; i < members.Length; i++) links.AddEdges(_graph, _graph.Fetching(members, i), partition.HomeOf);
        int home = partition.HomeOf[members[0]];
        links.Take(home);
        var (partner, link) = Choose(partition[home], links);
        return partner >= 0 && options.Resolution >= 1 && IsCliqueApart(members, partner, link) ? (-1, 0) : (partner, link);
    }

    /// <summary>
    /// Whether a good home is nearly a clique and knows its partner's members less than half as well as its own, as two
    /// cliques that overlap do.
    /// </summary>
    private bool IsCliqueApart(int[] members, int partner, double link)
    {
        int home = partition.HomeOf[members[0]];
        var own = partition[home];
        if (IsPoor(own) || link / partition[partner].Size >= (own.Volume - own.Boundary) / (own.Size - 1) / 2) return false;
        long edges = 0;
        foreach (int node in members)
        {
            foreach (int neighbour in _graph.Neighbours(node)) edges += partition.HomeOf[neighbour] == home ? 1 : 0;
        }

        return edges >= NearlyAClique * own.Size * (own.Size - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Partner, double Link) Choose(in Home own, Tally links)
    {
        var (closest, best) = ((Partner: -1, Link: 0.0), (Partner: -1, Link: 0.0));
        double mostExcess = 0, least = -1e-6 * own.Volume;
        foreach (int other in links.Keys)
        {
            if (links[other] <= mostExcess || other == closest.Partner) continue;
            double excess = links[other] - (own.Boundary * partition[other].Volume / _graph.Volume);
            if (excess > mostExcess) (mostExcess, closest) = (excess, (other, links[other]));
        }

        if (closest.Partner < 0) return closest;
        bool poor = IsPoor(own);
        foreach (int other in links.Keys)
        {
            if (links[other] < Near * closest.Link) continue;
            double link = links.Take(other);
            var union = own.With(partition[other], link);
            if (!poor && union.Leak > Math.Min(own.Leak, partition[other].Leak) / 2) continue;
            double change = union.Length(_fineness) - own.Length(_fineness) - partition[other].Length(_fineness)
                + Home.XLogX(partition.Exits - (2 * link)) - Home.XLogX(partition.Exits);
            if (change < least) (least, best) = (change, (other, link));
        }

        if (best.Partner >= 0) return best;
        bool fragment = poor && mostExcess > Leaning * _fineness * own.Boundary && own.CouldBeChance(_graph);

        // Below resolution 1, good homes merge too: by modularity at its square root, given a link that is not negligible.
        double resolution = options.Resolution,
            beyondChance = closest.Link - (Math.Sqrt(resolution) * own.Volume * partition[closest.Partner].Volume / _graph.Volume);
        bool coarser = resolution < 1 && beyondChance > own.Volume * resolution * resolution * resolution / 4;
        return fragment || coarser ? closest : best;
    }
}
