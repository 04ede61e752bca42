using System.Globalization;

namespace Ueoc.Core.Files.Formats;

/// <summary>Makes a graph of the nodes and edges that were found in JSON.</summary>
internal sealed class JsonGraph(GraphInput input)
{
    private static readonly (string Source, string Target)[] UsualEnds =
        [("source", "target"), ("from", "to"), ("src", "dst"), ("startNode", "endNode"), ("start", "end"), ("source_id", "target_id")];

    private readonly DeclaredGraph _graph = new(input) { AllowsUndeclared = true };
    private readonly List<(string? Id, string? Label, string? Kinds, long Line)> _nodes = [];
    private readonly HashSet<string> _markedNodes = [], _markedEdges = [];
    private readonly (string Source, string Target)[] _endNames =
        Array.ConvertAll(UsualEnds, usual => (input.Options.Source ?? usual.Source, input.Options.Target ?? usual.Target));

    private bool _hasOtherEnds;

    /// <summary>How many relationships of a database there have been so far, repeated ones included.</summary>
    public long MarkedEdgesSeen { get; private set; }

    public bool IsEmpty => _graph.IsEmpty && _nodes.Count == 0;

    public bool HasEnds(JsonItem item) => EndNames(item) is not null;

    public void AddNode(JsonItem node)
    {
        // The answer to a query has a node in each row that names it.
        if (!node.IsMarkedNode || _markedNodes.Add(node.Id!)) _nodes.Add((node.Id, node.Label, node.First("labels"), node.Line));
    }

    /// <summary>An object that stands for a node elsewhere, as the end of one of APOC's relationships does.</summary>
    public void NoteEnd(JsonItem end)
    {
        if (end is { Id: { } id, Kinds: { } kinds }) _graph.NoteKinds(id, kinds, end.Line);
    }

    public void AddEdge(JsonItem edge)
    {
        MarkedEdgesSeen += edge.IsMarkedEdge ? 1 : 0;
        if (edge is { IsMarkedEdge: true, Id: { } id } && !_markedEdges.Add(id)) return;
        var (source, target) = ((edge.IsMarkedEdge ? edge.DatabaseEnds : null) ?? EndNames(edge))
            ?? throw input.Messages.Error(
                edge.Line,
                $"an edge has no source and target. Give --source and --target from: {Wording.List(edge.Keys)}.");
        if (edge.IsMarkedEdge && edge.DatabaseEnds is not null) input.Ignore("a database's relationships", "--source", "--target");
        _hasOtherEnds |= edge.IsMarkedEdge || !edge.Numbers.Contains(source) || !edge.Numbers.Contains(target);
        edge.Remove(source, out string? sourceId);
        edge.Remove(target, out string? targetId);
        edge.Remove("identity");
        if (edge.Type is { } type) edge["type"] = type;

        // D3 calls the weight its value, and VOSviewer its strength.
        string otherWeight = source == "source_id" ? "strength" : "value";
        _graph.AddEdge(sourceId, targetId, edge, edge.Line, edge.Type, edge.Numbers.Contains(otherWeight) ? otherWeight : null);

        // An export of relationships alone may not say what their ends are.
        bool isMembership = edge.Type == "MEMBER_OF" && edge.ContainsKey("conductance") && edge.ContainsKey("primary");
        bool isFormerLink = edge.Type is "WAS_MEMBER_OF" or "WAS_PART_OF" && edge.ContainsKey("leftAt");
        if ((isMembership || isFormerLink) && edge.ContainsKey("job") && targetId is [_, ..]) _graph.NoteKinds(targetId, "UeocCommunity", edge.Line);
    }

    /// <summary>An edge as a list: its ends, and perhaps its weight.</summary>
    public void AddEdge(List<string> cells, long line)
    {
        if (cells.Count is not (2 or 3))
        {
            throw input.Messages.Error(
                line,
                $"an edge is a list of two names and perhaps a weight, not of {cells.Count} values. Save a matrix as CSV.");
        }

        input.Ignore("edges that are lists", "--source", "--target", "--weight", "--type-column");
        _graph.AddEdge(cells[0], cells[1], cells is [_, _, { Length: > 0 } weight] ? weight : null, line);
    }

    public void CopyTo(GraphDraft graph)
    {
        if (_graph.IsEmpty)
        {
            throw input.Messages.Error(
                "this JSON has no edges: no list named links or edges, and no objects with a source and a target. "
                + "Export it as node-link JSON, or its edges as CSV.");
        }

        // D3 and early NetworkX give an end as its place in the list of nodes.
        bool byPlace = !_hasOtherEnds && _graph.Ids.Except(_nodes.Select(node => node.Id)).Any()
            && _graph.Ids.All(end => int.TryParse(end, CultureInfo.InvariantCulture, out int place) && place >= 0 && place < _nodes.Count);
        foreach (var (place, (id, label, kinds, line)) in _nodes.Index())
            _graph.AddNode(byPlace ? $"{place}" : id ?? label, byPlace ? label ?? id : label, line, kinds);
        _graph.CopyTo(graph);
    }

    private (string Source, string Target)? EndNames(JsonItem item)
    {
        foreach (var names in _endNames)
        {
            if (item.ContainsKey(names.Source) && item.ContainsKey(names.Target)) return names;
        }

        return null;
    }
}
