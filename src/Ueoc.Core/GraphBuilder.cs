using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>
/// Collects edges for a <see cref="Graph"/>. Direction is ignored and loops are dropped. Parallel edges
/// merge: their weights add up, or they count once if no edge has a weight.
/// </summary>
public sealed class GraphBuilder : IEdgeSink
{
    private readonly Dictionary<int, string> _captions = [];
    private readonly Dictionary<int, string> _labels = [];
    private readonly Work _work;
    private NamedEdges _edges;

    /// <summary>An empty builder.</summary>
    public GraphBuilder()
        : this(Work.OnOneThread())
    {
    }

    internal GraphBuilder(Work work)
    {
        _work = work;
        _edges = new NamedEdges(work);
    }

    bool IEdgeSink.AreNamesAscii => _edges.Names.IsAscii;

    /// <summary>Adds a node, which needs no edge.</summary>
    public void AddNode(ReadOnlySpan<char> name) => _edges.AddNode(name);

    /// <summary>Adds an edge and its nodes.</summary>
    /// <param name="source">The name of one end.</param>
    /// <param name="target">The name of the other end.</param>
    /// <param name="weight">From 1e-30 to 1e30, kept to 7 digits; 0 adds the nodes alone.</param>
    public void AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight = null) => Add(source, target, weight, type: null);

    /// <summary>Builds the graph and empties this builder.</summary>
    public Graph Build()
    {
        var (names, adjacency, types) = _edges.Build(out int[] numberOf);
        _edges = new NamedEdges(_work);
        string?[]? captions = _captions.Count == 0 ? null : new string?[names.Count];
        foreach (var (node, caption) in _captions) captions![numberOf[node]] = caption;
        _captions.Clear();
        return new Graph(adjacency, names) { Captions = captions, Labels = TakeLabels(names, numberOf), Types = types };
    }

    void IEdgeSink.AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight, string? type) => Add(source, target, weight, type);

    string[] IEdgeSink.Names() => [.. Enumerable.Range(0, _edges.Names.Count).Select(_edges.Names.Text)];

    void IEdgeSink.Rename(string[] names) => _edges.Rename(names);

    void IEdgeSink.SetCaption(string name, string caption) => _captions[_edges.IndexOf(name)] = caption;

    void IEdgeSink.SetLabels(string name, string[] labels) => _labels[_edges.IndexOf(name)] = labels[0];

    private void Add(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight, string? type)
    {
        if (weight is { } value && !EdgeBuffer.IsWeight(value)) throw NoWeight(value);
        _edges.Add(source, target, weight, type);
    }

    private static ArgumentOutOfRangeException NoWeight(double weight) => new(nameof(weight), weight, EdgeBuffer.WeightRule + ".");

    /// <summary>The labels that were set, or else those that the names begin with.</summary>
    private NodeLabels? TakeLabels(NameTable names, int[] numberOf)
    {
        if (_labels.Count == 0) return NodeLabels.OfNames(names.Count, names.Text);
        string[][] byNode = [.. Enumerable.Repeat<string[]>([], names.Count)];
        foreach (var alike in _labels.GroupBy(node => node.Value, node => numberOf[node.Key]))
        {
            string[] shared = [alike.Key];
            foreach (int node in alike) byNode[node] = shared;
        }

        _labels.Clear();
        return new NodeLabels(byNode);
    }
}
