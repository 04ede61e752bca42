using System.Runtime.CompilerServices;

namespace Ueoc.Core.Graphs;

/// <summary>Splits ascending sets of nodes into their connected parts. It reuses its memory from set to set.</summary>
internal sealed class ConnectedParts(Adjacency graph)
{
    private readonly bool[] _isUnreached = new bool[graph.NodeCount];
    private int[] _queue = [];

    /// <summary>The parts of all the sets, in their order.</summary>
    public static List<int[]> OfAll(Adjacency graph, IReadOnlyList<int[]> sets, Work work)
    {
        var finders = new ConnectedParts?[work.Threads];
        return work.Collect<int[]>(sets.Count, (thread, set, parts) =>
        {
            var finder = finders[thread] ??= new ConnectedParts(graph);
            finder.Add(sets[set], parts);
        });
    }

    /// <summary>The parts of one set. A connected set is its own only part.</summary>
    public List<int[]> Of(int[] members)
    {
        List<int[]> parts = [];
        Add(members, parts);
        return parts;
    }

    /// <summary>Groups sets by the part of their union that holds most of each. A connected set lies in just one.</summary>
    public List<List<T>> Group<T>(IReadOnlyList<T> sets, Func<T, int[]> nodesOf)
    {
        var parts = Of([.. sets.SelectMany(nodesOf).Distinct().Order()]);
        if (parts.Count == 1) return [[.. sets]];

        var partOf = parts.SelectMany((part, place) => part.Select(node => (node, place))).ToDictionary();
        return [.. sets.GroupBy(set => nodesOf(set).CountBy(node => partOf[node]).MaxBy(part => part.Value).Key, (_, group) => group.ToList())];
    }

    private void Add(int[] members, List<int[]> parts)
    {
        if (_queue.Length < members.Length) _queue = new int[members.Length];
        foreach (int node in members) _isUnreached[node] = true;
        int unreached = members.Length;
        for (int place = 0; unreached > 0; place++)
        {
            if (!_isUnreached[members[place]]) continue;
            int size = Reach(members[place], members, unreached);
            int[] part = size == members.Length ? members : _queue[..size];
            if (part != members) Array.Sort(part);
            parts.Add(part);
            unreached -= size;
        }
    }

    /// <summary>Queues the members that a root is connected to, and returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Reach(int root, int[] members, int unreached)
    {
        int[] queue = _queue;
        bool[] isUnreached = _isUnreached;
        int size = 1;
        queue[0] = root;
        isUnreached[root] = false;
        for (int head = 0; head < size && size < unreached; head++)
        {
            int node = graph.Prefetching(queue.AsSpan(0, size), head);
            bool isHub = graph.IsHubBeside(node, members);
            foreach (int other in isHub ? members : graph.Neighbours(node))
            {
                if (!isUnreached[other] || (isHub && graph.WeightBetween(node, other) == 0)) continue;
                isUnreached[other] = false;
                queue[size++] = other;
            }
        }

        return size;
    }
}
