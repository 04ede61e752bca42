using System.Text;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>
/// Collects edges for a <see cref="Graph"/>. Direction is ignored and loops are dropped. Parallel edges
/// merge: their weights add up, or they count once if no edge has a weight.
/// </summary>
public sealed class GraphBuilder : IEdgeSink
{
    private readonly EdgeBuffer _edges = new();
    private readonly Dictionary<int, string> _captions = [];
    private readonly Dictionary<int, string> _labels = [];
    private TypedEdges _types = new();
    private NameTable _names = new();
    private byte[] _utf8 = new byte[256];
    private int _lastSource;

    /// <summary>Adds a node, which needs no edge.</summary>
    public void AddNode(ReadOnlySpan<char> name) => Intern(name);

    /// <summary>Adds an edge and its nodes.</summary>
    /// <param name="source">The name of one end.</param>
    /// <param name="target">The name of the other end.</param>
    /// <param name="weight">From 1e-30 to 1e30, kept to 7 digits; 0 adds the nodes alone.</param>
    public void AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight = null) => Add(source, target, weight, type: null);

    /// <summary>Builds the graph and empties this builder.</summary>
    public Graph Build()
    {
        var names = _names.Sorted(out int[] numberOf);
        _names = new NameTable();
        string?[]? captions = _captions.Count == 0 ? null : new string?[names.Count];
        foreach (var (node, caption) in _captions) captions![numberOf[node]] = caption;
        _captions.Clear();
        var types = _types.Renumber(numberOf);
        _types = new TypedEdges();
        return new Graph(_edges.Drain(numberOf, names.Count), names) { Captions = captions, Labels = TakeLabels(names, numberOf), Types = types };
    }

    void IEdgeSink.AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight, string? type) => Add(source, target, weight, type);

    string[] IEdgeSink.Names() => [.. Enumerable.Range(0, _names.Count).Select(_names.Text)];

    void IEdgeSink.Rename(string[] names)
    {
        _names = _names.Emptied();
        int[] numberOf = Array.ConvertAll(names, name => Intern(name));
        _edges.Renumber(numberOf);
        _types.Renumber(numberOf);
    }

    void IEdgeSink.SetCaption(string name, string caption) => _captions[Intern(name)] = caption;

    void IEdgeSink.SetLabel(string name, string label) => _labels[Intern(name)] = label;

    private void Add(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight, string? type)
    {
        if (weight is { } value && !EdgeBuffer.IsWeight(value))
            throw new ArgumentOutOfRangeException(nameof(weight), weight, EdgeBuffer.WeightRule + ".");

        // Most files list a node's edges together.
        var utf8 = Encode(source);
        if (_lastSource >= _names.Count || !_names[_lastSource].SequenceEqual(utf8)) _lastSource = _names.Intern(utf8);
        int end = Intern(target);
        _edges.Add(_lastSource, end, weight);
        if (type is not null) _types.Add(type, _lastSource, end, isKept: weight != 0);
    }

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

    private int Intern(ReadOnlySpan<char> name) => _names.Intern(Encode(name));

    private ReadOnlySpan<byte> Encode(ReadOnlySpan<char> name)
    {
        if (name.Length * 3 > _utf8.Length) _utf8 = new byte[name.Length * 3];
        return _utf8.AsSpan(0, Encoding.UTF8.GetBytes(name, _utf8));
    }
}
