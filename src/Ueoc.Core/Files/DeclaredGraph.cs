using Ueoc.Core.Graphs;

namespace Ueoc.Core.Files;

/// <summary>A graph whose file declares its nodes by id, in any order with its edges, as GraphML and GML do.</summary>
internal sealed class DeclaredGraph(TextInput text, GraphFileOptions options)
{
    private readonly Dictionary<string, Node> _nodes = new(StringComparer.Ordinal);
    private readonly List<(Node Source, Node Target, double? Weight)> _edges = [];
    private readonly WeightParser _weights = new(text, '.');

    public void AddNode(string? id, string? label, long line)
    {
        var node = Mention(id, "a node has no id", line);
        if (node.Declared) throw text.Error(line, $"the node id {Wording.Quote(id)} is declared twice.");
        (node.Declared, node.Label) = (true, label?.Trim() is { Length: > 0 and <= Limits.NameLength } trimmed ? trimmed : null);
    }

    public void AddEdge(string? source, string? target, string? weight, long line) => _edges.Add((
        Mention(source, "an edge has no source", line),
        Mention(target, "an edge has no target", line),
        weight is null || options.Unweighted ? null : _weights.Parse(weight.Trim(), line)));

    public void CopyTo(IEdgeSink sink)
    {
        _weights.Finish();
        if (_nodes.Values.FirstOrDefault(node => !node.Declared) is { } stray)
            throw text.Error(stray.Line, $"an edge ends at {Wording.Quote(stray.Id)}, which is not declared as a node.");
        int unweighted = _edges.Count(edge => edge.Weight is null);
        if (options.Weight is not null && unweighted == _edges.Count)
            throw text.Error($"no edge has the attribute {Wording.Quote(options.Weight)}. Correct --weight, or leave it out.");
        if (unweighted > 0 && unweighted < _edges.Count) text.Notice($"{unweighted} edges have no weight, and count as 1.");

        // Serial numbers say nothing to a reader, so labels replace them if they tell all nodes apart.
        bool byLabel = _nodes.Values.All(node => node.Label is not null && node.Id.TrimStart('n').All(char.IsAsciiDigit))
            && _nodes.Values.DistinctBy(node => node.Label).Count() == _nodes.Count;
        foreach (var node in _nodes.Values) sink.AddNode(Name(node));
        foreach (var (source, target, weight) in _edges) sink.AddEdge(Name(source), Name(target), weight);

        string Name(Node node) => byLabel ? node.Label! : node.Id;
    }

    private Node Mention(string? id, string fault, long line)
    {
        if (string.IsNullOrWhiteSpace(id)) throw text.Error(line, fault + ".");
        if (id.Length > Limits.NameLength) throw text.Error(line, $"a name is longer than the limit of {Limits.NameLength} characters.");
        id = id.Trim();
        return _nodes.TryGetValue(id, out var node) ? node : _nodes[id] = new Node(id, line);
    }

    private sealed class Node(string id, long line)
    {
        public string Id => id;

        public long Line => line;

        public bool Declared { get; set; }

        public string? Label { get; set; }
    }
}
