using System.Text.Json;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Formats;

/// <summary>
/// Reads nodes and edges wherever JSON formats keep them: in lists named like nodes and links (NetworkX, D3, Cytoscape), in a bare list
/// or on lines of their own, or marked as a database's (APOC, Neo4j Browser).
/// </summary>
internal sealed class JsonReader(GraphInput input) : IGraphReader
{
    private JsonTokens _json = null!;
    private JsonGraph _graph = null!;

    private enum Place
    {
        /// <summary>It may hold the lists, or be a node or an edge itself.</summary>
        Top,

        /// <summary>An object under any name, before any node or edge has been found. It may hold the lists.</summary>
        Wrapper,
        Node,
        Edge,

        /// <summary>Only what is marked as a database's counts here.</summary>
        Elsewhere,
    }

    public bool Recognises()
    {
        var text = input.Opening.AsSpan();
        while (text is ['/', '/', ..] && text.IndexOfAny('\r', '\n') is > 0 and var end) text = text[end..].TrimStart();
        return text is ['{' or '[', .. var rest] && rest.TrimStart() is ['"' or '{' or '[' or ']' or '}', ..] or ['/', '/' or '*', ..];
    }

    public void Read(GraphDraft graph)
    {
        _json = new JsonTokens(input.Text);
        _graph = new JsonGraph(input);
        while (_json.Next() != JsonTokenType.None) ReadValue(Place.Top, isListed: false);
        _graph.CopyTo(graph);
    }

    /// <summary>Reads the value that has just begun, and returns the name that it would be as an end or an id.</summary>
    private string? ReadValue(Place place, bool isListed, string? key = null, bool isEnd = false)
    {
        if (_json.Kind == JsonTokenType.StartArray) return ReadArray(place, isListed);
        if (_json.Kind != JsonTokenType.StartObject)
        {
            if (place == Place.Node && isListed) _graph.AddNode(new JsonItem(_json.Line) { ["id"] = _json.Text });
            return _json.Text;
        }

        var item = new JsonItem(_json.Line);
        long edgesBefore = _graph.MarkedEdgesSeen;
        ReadFields(item, place, isNested: false);
        if (key is not null) item.TryAdd("id", key);

        // A path, or a row with a relationship, has ends too. Its edges are the relationships in it.
        bool isOpen = place == Place.Top && _graph.MarkedEdgesSeen == edgesBefore;
        if (item.IsMarkedNode || place == Place.Node || (isOpen && isListed && item.HasData && !_graph.HasEnds(item))) _graph.AddNode(item);
        else if (item.IsMarkedEdge || place == Place.Edge || (isOpen && _graph.HasEnds(item))) _graph.AddEdge(item);
        else if (isEnd) _graph.NoteEnd(item);
        return item.Integer is { } number ? $"{number}" : item.Id ?? item.Label;
    }

    /// <summary>A list of plain values in a list of edges is an edge. Elsewhere it is a tuple, which NetworkX allows as an id.</summary>
    private string? ReadArray(Place place, bool isListed)
    {
        var line = _json.Line;
        var cells = new List<string>();
        var length = 0;
        long edgesBefore = _graph.MarkedEdgesSeen;
        bool isEdge = isListed && place is Place.Edge or Place.Top;
        while (_json.Next() != JsonTokenType.EndArray)
        {
            string cell = ReadValue(isListed ? Place.Elsewhere : place, isListed: true) ?? "";
            if (length <= Limits.NameLength) cells.Add(cell);
            length += length <= Limits.NameLength ? cell.Length + 1 : 0;
        }

        if (isEdge && _graph.MarkedEdgesSeen == edgesBefore) _graph.AddEdge(cells, line);
        return $"({string.Join(", ", cells)})";
    }

    private void ReadFields(JsonItem item, Place place, bool isNested)
    {
        while (_json.Next() == JsonTokenType.PropertyName)
        {
            string name = _json.Text;
            var kind = _json.Next();
            var inner = PlaceOf(name, kind, place);
            if (kind == JsonTokenType.StartObject && !isNested && name is "data" or "properties" or "attributes" or "metadata")
            {
                item.HasData |= name == "data";
                ReadFields(item, inner == Place.Wrapper && name == "data" ? inner : Place.Elsewhere, isNested: true);
            }
            else if (kind == JsonTokenType.StartObject && inner is Place.Node or Place.Edge)
            {
                ReadMap(inner);
            }
            else if (ReadValue(inner, isListed: false, isEnd: name is "start" or "end") is var value && inner is Place.Elsewhere or Place.Wrapper)
            {
                item.Set(name, value ?? "", isNested, isNumber: kind != JsonTokenType.String && Cells.IsNumber(value));
            }
        }
    }

    /// <summary>Nodes or edges under their ids.</summary>
    private void ReadMap(Place place)
    {
        while (_json.Next() == JsonTokenType.PropertyName)
        {
            string id = _json.Text;
            ReadValue(_json.Next() == JsonTokenType.StartObject ? place : Place.Elsewhere, isListed: false, id);
        }
    }

    private Place PlaceOf(string name, JsonTokenType kind, Place outer)
    {
        bool couldBeList = outer == Place.Top || (outer == Place.Wrapper && kind == JsonTokenType.StartArray);
        return outer is not (Place.Top or Place.Wrapper) ? Place.Elsewhere : name.ToLowerInvariant() switch
        {
            "nodes" or "vertices" when couldBeList => Place.Node,
            "items" when couldBeList && outer == Place.Wrapper => Place.Node,
            "links" or "edges" or "rels" or "relationships" when couldBeList => Place.Edge,
            "graph" or "graphs" or "elements" => Place.Top,
            _ => kind == JsonTokenType.StartObject && _graph.IsEmpty ? Place.Wrapper : Place.Elsewhere,
        };
    }
}
