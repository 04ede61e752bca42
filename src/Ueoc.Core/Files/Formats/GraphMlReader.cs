using System.Xml;

namespace Ueoc.Core.Files.Formats;

/// <summary>Reads GraphML. Nested graphs are flattened.</summary>
internal sealed class GraphMlReader(GraphInput input) : IGraphReader
{
    private readonly DeclaredGraph _graph = new(input);
    private readonly Stack<Element> _open = [];
    private readonly HashSet<string> _labelKeys = [];
    private readonly Dictionary<string, string> _edgeKeys = [], _defaults = [], _attributes = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Any other XML is taken too, to be refused by its root.</summary>
    public bool Recognises() => XmlInput.IsXml(input.Opening);

    public void Read(GraphDraft graph)
    {
        XmlInput.Walk(input.Text, "graphml", Visit);
        _graph.CopyTo(graph);
    }

    private void Visit(XmlReader xml, long line)
    {
        if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && _open.TryPeek(out var parent))
            parent.Text += parent.Text.Length > Limits.NameLength ? "" : xml.Value;
        if (xml.NodeType == XmlNodeType.Element)
        {
            if (xml.LocalName == "hyperedge") throw input.Messages.Error(line, "hyperedges are not supported. Export the graph with ordinary edges.");
            string? id = xml.GetAttribute(xml.LocalName == "data" ? "key" : "id");
            _open.Push(new Element(xml.LocalName, id, xml.GetAttribute("source"), xml.GetAttribute("target"), line)
            {
                // APOC gives a node's labels and a relationship's type as attributes.
                Kinds = xml.GetAttribute(xml.LocalName == "node" ? "labels" : "label"),
            });
            if (xml.LocalName == "key" && id is not null) Declare(id, xml.GetAttribute("attr.name") ?? id, xml.GetAttribute("for"));
        }

        if ((xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement) && _open.TryPop(out var closed)) Close(closed);
    }

    private void Declare(string key, string name, string? owner)
    {
        if (owner != "node") _edgeKeys[key] = name;
        _graph.IsOwnExport |= name == XmlNames.Mark;
        if (owner != "edge" && name.ToUpperInvariant() is "NAME" or "LABEL") _labelKeys.Add(key);
    }

    private void Close(Element element)
    {
        _open.TryPeek(out var parent);
        switch (element.Name)
        {
            case "default" when parent is { Name: "key", Id: { } key } && _edgeKeys.TryGetValue(key, out string? name):
                _defaults[name] = element.Text;
                break;
            // In its formats for Gephi and TinkerPop, they are data.
            case "data" when parent?.Name == "node" && element.Id is "labels" or "TYPE" or "labelV":
                parent.Kinds ??= element.Text;
                break;
            case "data" when parent?.Name == "node" && _labelKeys.Contains(element.Id ?? ""):
                parent.Label ??= element.Text;
                break;
            case "data" when parent?.Name == "edge" && _edgeKeys.TryGetValue(element.Id ?? "", out string? name):
                _attributes.TryAdd(name, element.Text);
                break;
            case "node" when parent?.Name == "graph":
                _graph.AddNode(element.Id, element.Label, element.Line, element.Kinds);
                break;
            case "edge" when parent?.Name == "graph":
                foreach (var (name, value) in _defaults) _attributes.TryAdd(name, value);
                if (element.Kinds is { } type) _attributes.TryAdd("label", type);
                _graph.AddEdge(element.Source, element.Target, _attributes, element.Line, element.Kinds);
                _attributes.Clear();
                break;
        }
    }

    private sealed record Element(string Name, string? Id, string? Source, string? Target, long Line)
    {
        public string Text { get; set; } = "";

        public string? Label { get; set; }

        /// <summary>In an export of a database, a node's labels there or a relationship's type.</summary>
        public string? Kinds { get; set; }
    }
}
