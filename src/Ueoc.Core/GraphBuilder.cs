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
    private NameTable _names = new();
    private byte[] _utf8 = new byte[256];
    private int _lastSource;

    /// <summary>Adds a node, which needs no edge.</summary>
    public void AddNode(ReadOnlySpan<char> name) => Intern(name);

    /// <summary>Adds an edge and its nodes.</summary>
    /// <param name="source">The name of one end.</param>
    /// <param name="target">The name of the other end.</param>
    /// <param name="weight">From 1e-30 to 1e30, kept to 7 digits; 0 adds the nodes alone.</param>
    public void AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight = null)
    {
        if (weight is { } value && !EdgeBuffer.IsWeight(value))
            throw new ArgumentOutOfRangeException(nameof(weight), weight, EdgeBuffer.WeightRule + ".");

        // Most files list a node's edges together.
        var utf8 = Encode(source);
        if (_lastSource >= _names.Count || !_names[_lastSource].SequenceEqual(utf8)) _lastSource = _names.Intern(utf8);
        _edges.Add(_lastSource, Intern(target), weight);
    }

    /// <summary>Builds the graph and empties this builder.</summary>
    public Graph Build()
    {
        var names = _names.Sorted(out int[] numberOf);
        _names = new NameTable();
        string?[]? captions = _captions.Count == 0 ? null : new string?[names.Count];
        foreach (var (node, caption) in _captions) captions![numberOf[node]] = caption;
        _captions.Clear();
        return new Graph(_edges.Drain(numberOf, names.Count), names) { Captions = captions };
    }

    string[] IEdgeSink.Names() => [.. Enumerable.Range(0, _names.Count).Select(_names.Text)];

    void IEdgeSink.Rename(string[] names)
    {
        _names = _names.Emptied();
        _edges.Renumber(Array.ConvertAll(names, name => Intern(name)));
    }

    void IEdgeSink.SetCaption(string name, string caption) => _captions[Intern(name)] = caption;

    private int Intern(ReadOnlySpan<char> name) => _names.Intern(Encode(name));

    private ReadOnlySpan<byte> Encode(ReadOnlySpan<char> name)
    {
        if (name.Length * 3 > _utf8.Length) _utf8 = new byte[name.Length * 3];
        return _utf8.AsSpan(0, Encoding.UTF8.GetBytes(name, _utf8));
    }
}
