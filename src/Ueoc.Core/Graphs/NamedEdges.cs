using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Ueoc.Core.Graphs;

/// <summary>
/// Collects edges between names. It looks the names up a batch at a time, and with a second thread does so while the
/// caller fills the next batch. The nodes are numbered in order of arrival either way.
/// </summary>
internal sealed class NamedEdges(Work work)
{
    private const int BatchSize = 1 << 14;

    private readonly EdgeBuffer _edges = new();
    private readonly TypedEdges _types = new();
    private NameIndex _index = new();
    private Batch _filling = new();
    private Batch _handedOver = new();
    private Task _lookup = Task.CompletedTask;
    private int[] _ends = [];

    /// <summary>The names so far, in order of arrival.</summary>
    public NameTable Names
    {
        get
        {
            Flush();
            return _index.Names;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight, string? type)
    {
        var batch = _filling;
        batch.Ends.Add(source);
        batch.Ends.Add(target);
        if (weight is not null || type is not null) batch.Details.Add((batch.Count - 1, weight, type));
        if (batch.Count == BatchSize) HandOver();
    }

    /// <summary>A loop is dropped, and leaves its node.</summary>
    public void AddNode(ReadOnlySpan<char> name) => Add(name, name, weight: null, type: null);

    /// <summary>A node's place among <see cref="Names"/>. It is added if it is new.</summary>
    public int IndexOf(string name)
    {
        Flush();
        return _index.Intern(Encoding.UTF8.GetBytes(name));
    }

    /// <summary>Replaces the <see cref="Names"/>. Nodes that get the same one merge. No edge may be added afterwards.</summary>
    public void Rename(string[] names)
    {
        Flush();
        _index = new NameIndex();
        int[] numberOf = Array.ConvertAll(names, IndexOf);
        _edges.Renumber(numberOf);
        _types.Renumber(numberOf);
    }

    /// <summary>The graph, with its nodes in the order of their names. It uses these edges up.</summary>
    /// <param name="numberOf">For each place among <see cref="Names"/>, the node's number.</param>
    public (NameTable Names, Adjacency Adjacency, TypedEdges? Types) Build(out int[] numberOf)
    {
        // The index goes first, so that its memory can serve the rows.
        var names = Names;
        _index = new NameIndex();
        names = names.Sorted(out numberOf, work: work);
        return (names, _edges.Drain(numberOf, names.Count, work), _types.Renumber(numberOf));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void HandOver()
    {
        _lookup.GetAwaiter().GetResult();
        (_filling, _handedOver) = (_handedOver, _filling);
        if (work.Threads > 1) _lookup = Task.Run(() => Take(_handedOver));
        else Take(_handedOver);
    }

    private void Flush()
    {
        _lookup.GetAwaiter().GetResult();
        Take(_filling);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(Batch batch)
    {
        if (_ends.Length < batch.Ends.Count) _ends = new int[batch.Ends.Count];
        int[] ends = _ends;
        _index.InternAll(batch.Ends, ends);
        var details = CollectionsMarshal.AsSpan(batch.Details);
        for (int edge = 0, next = 0; edge < batch.Count; edge++)
        {
            var (_, weight, type) = next < details.Length && details[next].Edge == edge ? details[next++] : default;
            _edges.Add(ends[2 * edge], ends[(2 * edge) + 1], weight);
            if (type is not null) _types.Add(type, ends[2 * edge], ends[(2 * edge) + 1], isKept: weight != 0);
        }

        batch.Ends.Clear();
        batch.Details.Clear();
    }

    private sealed class Batch
    {
        /// <summary>Each edge's source and then its target.</summary>
        public NameTable Ends { get; } = new();

        /// <summary>Of the edges that have a weight or a type.</summary>
        public List<(int Edge, double? Weight, string? Type)> Details { get; } = [];

        public int Count => Ends.Count / 2;
    }
}
