using System.Runtime.InteropServices;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Formats;

/// <summary>A graph whose file declares its nodes by id, in any order with its edges.</summary>
internal sealed class DeclaredGraph(GraphInput input)
{
    /// <summary>The attributes that people know a node by, the best first.</summary>
    public static readonly string[] NameKeys = ["name", "title", "label"];

    private readonly Messages _messages = input.Messages;
    private readonly Dictionary<string, Node> _nodes = new(StringComparer.Ordinal);
    private readonly List<(Node Source, Node Target, double? Weight, string? Type)> _edges = [];
    private readonly List<long> _halfEdges = [];
    private readonly WeightParser _weights = new(input.Messages, input.Options.Rules, '.');

    // The edges' attributes, and whether each has held a number.
    private readonly Dictionary<string, bool> _attributes = [];
    private bool _canHaveAttributes;

    /// <summary>Whether the format lets an edge end at a node that is not declared, or at none.</summary>
    public bool AllowsUndeclared { get; init; }

    /// <summary>Whether Ueoc wrote the file. Its ids are then the nodes' names, as <see cref="XmlNames"/> spells them.</summary>
    public bool IsOwnExport { get; set; }

    /// <summary>The ids so far, of nodes and of ends.</summary>
    public IReadOnlyCollection<string> Ids => _nodes.Keys;

    public bool IsEmpty => _nodes.Count == 0 && _halfEdges.Count == 0;

    /// <param name="id">What edges call it.</param>
    /// <param name="label">What people do.</param>
    /// <param name="line">Where it is.</param>
    /// <param name="kinds">In an export of a database, its labels there.</param>
    public void AddNode(string? id, string? label, long line, ReadOnlySpan<char> kinds = default)
    {
        var node = Mention(id, "a node has no id", line);
        if (node.Declared) throw _messages.Error(line, $"the node id {Wording.Quote(id)} is declared twice.");
        node.Declared = true;
        if (IsOwnExport && label is not null) label = XmlNames.Unescape(label);
        node.Label = label?.Trim() is { Length: > 0 and <= Limits.NameLength } trimmed ? trimmed : null;
        Classify(node, kinds);
    }

    /// <summary>The labels of a node that the file need not declare.</summary>
    public void NoteKinds(string id, ReadOnlySpan<char> kinds, long line) => Classify(Mention(id, "a node has no id", line), kinds);

    /// <summary>
    /// An edge whose weight and type may be among its attributes. A flag overrides <paramref name="type"/>, which a database gave it, and
    /// <paramref name="alias"/>, which is the format's other word for the weight.
    /// </summary>
    public void AddEdge(string? source, string? target, Dictionary<string, string> attributes, long line, string? type = null, string? alias = null)
    {
        _canHaveAttributes = true;
        var options = input.Options;
        string? weight = Attribute(options.Weight ?? "weight");
        if (weight is null && options is { Weight: null, Unweighted: false } && alias is not null && (weight = Attribute(alias)) is not null)
            _messages.Notice($"'{alias}' is read as the weight. Give --unweighted to ignore it.");
        foreach (var (name, value) in attributes)
        {
            if (_attributes.Count < 100 && !_attributes.GetValueOrDefault(name)) _attributes[name] = Cells.IsNumber(value.Trim());
        }

        AddEdge(source, target, weight, line, options.Type is null ? type : Attribute(options.Type)?.Trim());

        string? Attribute(string name) => attributes.GetValueOrDefault(name) is [_, ..] value ? value : null;
    }

    public void AddEdge(string? source, string? target, string? weight, long line, string? type = null)
    {
        if (AllowsUndeclared && (string.IsNullOrWhiteSpace(source) || string.IsNullOrWhiteSpace(target)))
        {
            _halfEdges.Add(line);
            return;
        }

        _edges.Add((
            Mention(source, "an edge has no source", line),
            Mention(target, "an edge has no target", line),
            weight is null || input.Options.Unweighted ? null : _weights.Parse(weight.Trim(), line),
            type));
    }

    public void CopyTo(GraphDraft graph)
    {
        _weights.Finish();
        _halfEdges.ForEach(graph.Skip);
        TrimUndeclared();
        if (_edges.RemoveAll(edge => edge.Source.IsOurs || edge.Target.IsOurs) > 0) _messages.Notice("Ueoc's own nodes are left out.");
        List<Node> nodes = [.. _nodes.Values.Where(node => !node.IsOurs)];
        if (nodes.Find(node => !node.Declared) is { } stray && (!AllowsUndeclared || nodes.Exists(node => node.Declared)))
        {
            string fault = $"an edge ends at {Wording.Quote(stray.Id)}, which is not declared as a node.";
            if (!AllowsUndeclared) throw _messages.Error(stray.Line, fault);
            _messages.Notice($"{fault} Such nodes are added.");
        }

        CheckAttributes();

        // Serial numbers say nothing to a reader, so labels replace them if they tell all nodes apart. A node table goes by ids.
        bool byLabel = input.Options.Nodes.Count == 0 && !IsOwnExport
            && nodes.TrueForAll(node => node.Label is not null && node.Id.TrimStart('n').All(char.IsAsciiDigit))
            && nodes.DistinctBy(node => node.Label).Count() == nodes.Count;
        foreach (var node in nodes) graph.AddNode(Name(node), node.Label == Name(node) ? null : node.Label, node.Kinds);
        foreach (var (source, target, weight, type) in _edges) graph.AddEdge(Name(source), Name(target), weight, type);

        string Name(Node node) => byLabel ? node.Label! : node.Id;
    }

    private static void Classify(Node node, ReadOnlySpan<char> kinds)
    {
        node.IsOurs |= kinds.Contains("Ueoc", StringComparison.Ordinal);
        if (node.Kinds is []) node.Kinds = NodeTable.LabelsIn(kinds);
    }

    /// <summary>A declared id is exact. Any other end loses the blanks around it, as it would in a table.</summary>
    private void TrimUndeclared()
    {
        var padded = _nodes.Values.Where(node => node.Id.AsSpan().Trim().Length < node.Id.Length).ToList();
        if (padded.Count == 0) return;
        var declared = _nodes.Values.Where(node => node.Declared).OrderBy(node => node.Id.Length).ToLookup(node => node.Id.Trim());
        if (declared.FirstOrDefault(same => same.Count() > 1) is { } alike)
            _messages.Notice($"the ids {Wording.List(alike.Select(node => node.Id))} differ only by blanks, and are read as different nodes.");

        var meant = new Dictionary<Node, Node>();
        foreach (var node in _nodes.Values.Where(node => !node.Declared).ToList())
        {
            string id = node.Id.Trim();
            var other = declared[id].FirstOrDefault() ?? (id.Length > 0 ? Mention(id, "an edge has no end", node.Line) : node);
            if (other == node) continue;
            meant[node] = other;
            _nodes.Remove(node.Id);
        }

        foreach (ref var edge in CollectionsMarshal.AsSpan(_edges))
            (edge.Source, edge.Target) = (meant.GetValueOrDefault(edge.Source, edge.Source), meant.GetValueOrDefault(edge.Target, edge.Target));
    }

    private void CheckAttributes()
    {
        int unweighted = _edges.Count(edge => edge.Weight is null);
        if (unweighted > 0 && unweighted < _edges.Count) _messages.Notice($"{unweighted} edges have no weight, and count as 1.");
        if (!_canHaveAttributes) return;
        if (input.Options.Type is { } type && _edges.Count > 0 && _edges.TrueForAll(edge => edge.Type is null)) throw Lacking(type, "--type-column");
        if (unweighted < _edges.Count || input.Options.Unweighted) return;
        if (input.Options.Weight is { } wanted) throw Lacking(wanted, "--weight");
        string[] numbers = [.. _attributes.Keys.Where(name => _attributes[name] && !ColumnNames.IsId(name)).Order(StringComparer.Ordinal)];
        if (numbers.Length > 0) _messages.Notice($"its edges are read without weights. --weight takes one of: {Wording.List(numbers)}.");
    }

    private InputException Lacking(string attribute, string flag) => _messages.Error(
        $"no edge has the attribute {Wording.Quote(attribute)}.{Wording.Suggestion(attribute, _attributes.Keys)} Correct {flag}, or leave it out.");

    private Node Mention(string? id, string fault, long line)
    {
        if (id is null || (!IsOwnExport && string.IsNullOrWhiteSpace(id))) throw _messages.Error(line, fault + ".");
        if (IsOwnExport) id = XmlNames.Unescape(id);
        if (id.Length > Limits.NameLength) throw _messages.NameTooLong(line);
        return _nodes.TryGetValue(id, out var node) ? node : _nodes[id] = new Node(id, line);
    }

    private sealed class Node(string id, long line)
    {
        public string Id => id;

        public long Line => line;

        public bool Declared { get; set; }

        public bool IsOurs { get; set; }

        public string? Label { get; set; }

        public string[] Kinds { get; set; } = [];
    }
}
