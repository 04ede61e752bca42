namespace Ueoc.Core.Graphs;

/// <summary>
/// Nodes grouped by label, and the graphs within and between the groups. It is valid until a label changes.
/// </summary>
internal sealed class Groups
{
    private readonly int[] _labels;
    private readonly int[] _offsets;
    private readonly int[] _members;

    // Few callers need these. Two threads that work them out at once get the same.
    private int[]? _places;

    public Groups(int[] labels, int count)
    {
        _labels = labels;
        int[] offsets = _offsets = new int[count + 1];
        int[] members = _members = GC.AllocateUninitializedArray<int>(labels.Length);
        foreach (int label in labels) offsets[label]++;
        for (int label = 0; label < count; label++) offsets[label + 1] += offsets[label];

        // Groups fill from their ends, so each offset finishes at its group's start.
        for (int node = labels.Length - 1; node >= 0; node--) members[--offsets[labels[node]]] = node;
    }

    /// <summary>Moves the links to keep to the front of a group's row, and returns how many they are.</summary>
    public delegate int RowFilter(int group, Span<(int Key, double Sum)> row);

    public int Count => _offsets.Length - 1;

    /// <summary>A group's members, ascending.</summary>
    public ReadOnlySpan<int> this[int group] => _members.AsSpan(_offsets[group], _offsets[group + 1] - _offsets[group]);

    /// <summary>The graph of the groups, without the nodes whose label is negative and without their edges.</summary>
    public static Adjacency ContractLabelled(Adjacency graph, int[] labels, int count, Work work)
    {
        int unlabelled = count;
        var groups = new Groups(Array.ConvertAll(labels, label => label < 0 ? unlabelled : label), count + 1);
        return groups.Contract(graph, work, filter: KeepLabelled).FirstRows(count);

        int KeepLabelled(int group, Span<(int Key, double Sum)> row)
        {
            int kept = 0;
            foreach (var link in row)
            {
                if (link.Key != unlabelled) row[kept++] = link;
            }

            return kept;
        }
    }

    /// <summary>How many groups a thread takes at a time.</summary>
    public int ChunkIn(Adjacency graph) => 1 + (int)((long)Count * graph.Chunk / Math.Max(1, _labels.Length));

    /// <summary>One group as a graph of its own, with its members numbered in order.</summary>
    public Adjacency Within(Adjacency graph, int group)
    {
        var members = this[group];
        int capacity = 1;
        foreach (int node in members) capacity += Math.Min(graph.EdgesAt(node), members.Length);

        int[] labels = _labels;
        int[] offsets = new int[members.Length + 1];
        int[] targets = new int[capacity];
        float[]? weights = graph.AllWeights.IsEmpty ? null : new float[capacity];
        int count = 0;
        for (int place = 0; place < members.Length; place++)
        {
            int node = graph.Prefetching(members, place, labels);
            var neighbours = graph.Neighbours(node);
            var own = graph.Weights(node);

            // Every edge is written and only inner ones are counted, which is quicker than an unpredictable branch.
            for (int edge = 0; edge < neighbours.Length; edge++)
            {
                targets[count] = neighbours[edge];
                weights?[count] = own[edge];
                count += labels[neighbours[edge]] == group ? 1 : 0;
            }

            offsets[place + 1] = count;
        }

        int[] places = _places ??= Places();
        foreach (ref int target in targets.AsSpan(0, count)) target = places[target];
        return new Adjacency(offsets, targets, weights);
    }

    /// <summary>The weight of a group's edges to each other group. The row is valid until the tally is used again.</summary>
    public Span<(int Key, double Sum)> LinksOf(Adjacency graph, int group, Tally links)
    {
        var members = this[group];
        for (int place = 0; place < members.Length; place++)
            links.AddEdges(graph, graph.Prefetching(members, place, _labels), _labels, except: group);
        return links.Drain();
    }

    /// <summary>The graph of the groups, without their inner edges. Its rows are in no order.</summary>
    /// <param name="graph">The graph of the members.</param>
    /// <param name="work">The threads.</param>
    /// <param name="wanted">The groups that get a row, if not all.</param>
    /// <param name="filter">Shortens a row, after which a link may be in only one of its two rows.</param>
    public Adjacency Contract(Adjacency graph, Work work, bool[]? wanted = null, RowFilter? filter = null)
    {
        int chunkSize = ChunkIn(graph);
        int[] offsets = new int[Count + 1];
        var chunks = new (int[] Targets, float[] Weights)[(Count + chunkSize - 1) / chunkSize];
        var scratch = new (Tally Links, List<int> Targets, List<float> Weights)?[work.Threads];
        work.ForChunks(Count, chunkSize, (thread, start, end) =>
        {
            var (links, targets, weights) = scratch[thread] ??= (new Tally(Count), [], []);
            for (int group = start; group < end; group++)
            {
                if (wanted?[group] is false) continue;
                var row = LinksOf(graph, group, links);
                if (filter is not null && !row.IsEmpty) row = row[..filter(group, row)];
                offsets[group + 1] = row.Length;
                foreach (var (other, link) in row)
                {
                    targets.Add(other);
                    weights.Add((float)link);
                }
            }

            chunks[start / chunkSize] = ([.. targets], [.. weights]);
            targets.Clear();
            weights.Clear();
        });

        for (int group = 0; group < Count; group++) offsets[group + 1] += offsets[group];
        int[] allTargets = new int[offsets[^1]];
        float[] allWeights = new float[offsets[^1]];
        for (int chunk = 0; chunk < chunks.Length; chunk++)
        {
            chunks[chunk].Targets.CopyTo(allTargets, offsets[chunk * chunkSize]);
            chunks[chunk].Weights.CopyTo(allWeights, offsets[chunk * chunkSize]);
        }

        return new Adjacency(offsets, allTargets, allWeights);
    }

    /// <summary>Each node's place among the members of its group.</summary>
    private int[] Places()
    {
        int[] places = new int[_labels.Length];
        for (int group = 0; group < Count; group++)
        {
            var members = this[group];
            for (int place = 0; place < members.Length; place++) places[members[place]] = place;
        }

        return places;
    }
}
