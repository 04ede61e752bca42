using Ueoc.Core.Graphs;

namespace Ueoc.Benchmarks.Rivals;

/// <summary>
/// LFM (Lancichinetti, Fortunato and Kertész 2009) for α = 1: from a random uncovered node, add the neighbour that most raises
/// inner degree over total degree, and drop members that lower it. A seed that was dropped is not tried again.
/// </summary>
internal static class Lfm
{
    public static IEnumerable<IEnumerable<int>> Run(Adjacency graph, Random random)
    {
        int[] seeds = graph.NodesByDegree();
        random.Shuffle(seeds);
        var (covered, found) = (new HashSet<int>(), new List<HashSet<int>>());
        foreach (var members in seeds.Where(seed => !covered.Contains(seed)).Select(seed => Grow(graph, seed)))
        {
            if (!members.IsSubsetOf(covered) || !found.Exists(members.SetEquals)) found.Add(members);
            covered.UnionWith(members);
        }

        return found;
    }

    private static HashSet<int> Grow(Adjacency graph, int seed)
    {
        var (members, links) = (new HashSet<int>(), new Dictionary<int, int> { [seed] = 0 });
        double inner = 0, volume = 0;
        for (
            int next = seed;
            next >= 0;
            next = Best(members, -1) is >= 0 and var worst ? worst : Best(links.Keys.Where(node => !members.Contains(node)), 1))
        {
            int sign = members.Add(next) || !members.Remove(next) ? 1 : -1;
            (inner, volume) = (inner + (sign * 2 * links[next]), volume + (sign * graph.EdgesAt(next)));
            foreach (int neighbour in graph.Neighbours(next)) links[neighbour] = links.GetValueOrDefault(neighbour) + sign;
        }

        return members;

        int Best(IEnumerable<int> nodes, int sign)
        {
            var (best, fitness) = (-1, (inner / volume) + 1e-12);
            foreach (int node in nodes)
            {
                double after = (inner + (sign * 2 * links[node])) / (volume + (sign * graph.EdgesAt(node)));
                if (after > fitness) (best, fitness) = (node, after);
            }

            return best;
        }
    }
}
