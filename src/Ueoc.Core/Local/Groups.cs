using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>The members of a partition's communities, and the graphs within and between them. It is valid until a member moves.</summary>
internal sealed class Groups
{
    private readonly int[] _labels, _offsets, _members;

    // Each node's place among the members of its community.
    private readonly int[] _places;

    public Groups(Partition partition)
        : this(partition.Labels, partition.Count) => Chunk = 1 + (int)((long)Count * partition.Graph.Chunk / partition.Labels.Length);

    public Groups(int[] labels, int count)
    {
        (_labels, _offsets, _members, _places) = (labels, new int[count + 1], new int[labels.Length], new int[labels.Length]);
        for (int node = 0; node < labels.Length; node++) _places[node] = _offsets[labels[node] + 1]++;
        for (int label = 0; label < Count; label++) _offsets[label + 1] += _offsets[label];
        for (int node = 0; node < labels.Length; node++) _members[_offsets[labels[node]] + _places[node]] = node;
    }

    /// <summary>Moves the links to keep to the front of a community's row, and returns how many they are.</summary>
    public delegate int RowFilter(int community, Span<(int Key, double Sum)> row);

    public int Count => _offsets.Length - 1;

    /// <summary>How many communities a thread takes at a time.</summary>
    public int Chunk { get; } = 1;

    /// <summary>A community's members, ascending.</summary>
    public ReadOnlySpan<int> this[int community] => _members.AsSpan(_offsets[community], _offsets[community + 1] - _offsets[community]);

    /// <summary>One community as a graph of its own, with its members numbered in order.</summary>
    public Adjacency Within(Adjacency graph, int community)
    {
        var members = this[community];
        int most = 1, count = 0;
        foreach (int node in members) most += Math.Min(graph.EdgesAt(node), members.Length);
        int[] offsets = new int[members.Length + 1], targets = new int[most], labels = _labels;
        float[]? weights = graph.AllWeights.IsEmpty ? null : new float[most];
        for (int i = 0; i < members.Length; i++)
        {
            int node = graph.Fetching(members, i, labels);
            var neighbours = graph.Neighbours(node);
            var own = graph.Weights(node);

            // Every edge is written and only inner ones are counted, which is quicker than a branch that cannot be predicted.
            for (int edge = 0; edge < neighbours.Length; edge++)
            {
                targets[count] = neighbours[edge];
                weights?[count] = own[edge];
                count += labels[neighbours[edge]] == community ? 1 : 0;
            }

            offsets[i + 1] = count;
        }

        foreach (ref int target in targets.AsSpan(0, count)) target = _places[target];
        return new Adjacency(offsets, targets, weights);
    }

    /// <summary>The graph of the communities, without their inner edges. Its rows are in no order.</summary>
    /// <param name="graph">The graph of the members.</param>
    /// <param name="work">The threads.</param>
    /// <param name="wanted">The communities that get a row, if not all.</param>
    /// <param name="filter">Shortens a row, after which a link may be in only one of its two rows.</param>
    public Adjacency Between(Adjacency graph, Work work, bool[]? wanted = null, RowFilter? filter = null)
    {
        int[] offsets = new int[Count + 1];
        var chunks = new (int[] Targets, float[] Weights)[(Count + Chunk - 1) / Chunk];
        var scratch = new (Tally Links, List<int> Targets, List<float> Weights)?[work.Threads];
        work.ForChunks(Count, Chunk, (thread, start, end) =>
        {
            var (links, targets, weights) = scratch[thread] ??= (new Tally(Count), [], []);
            for (int community = start; community < end; community++)
            {
                var members = wanted?[community] is false ? [] : this[community];
                for (int i = 0; i < members.Length; i++) links.AddEdges(graph, graph.Fetching(members, i, _labels), _labels, community);
                var row = links.Drain();
                if (filter is not null && !row.IsEmpty) row = row[..filter(community, row)];
                offsets[community + 1] = row.Length;
                foreach (var (other, link) in row)
                {
                    targets.Add(other);
                    weights.Add((float)link);
                }
            }

            chunks[start / Chunk] = ([.. targets], [.. weights]);
            targets.Clear();
            weights.Clear();
        });

        for (int community = 0; community < Count; community++) offsets[community + 1] += offsets[community];
        var (allTargets, allWeights) = (new int[offsets[^1]], new float[offsets[^1]]);
        for (int chunk = 0; chunk < chunks.Length; chunk++)
        {
            chunks[chunk].Targets.CopyTo(allTargets, offsets[chunk * Chunk]);
            chunks[chunk].Weights.CopyTo(allWeights, offsets[chunk * Chunk]);
        }

        return new Adjacency(offsets, allTargets, allWeights);
    }
}
