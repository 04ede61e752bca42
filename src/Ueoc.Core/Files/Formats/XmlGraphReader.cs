using System.Xml;

namespace Ueoc.Core.Files.Formats;

/// <summary>Reads GraphML and Gephi's GEXF, which differ mostly in their words. Nested graphs are flattened, and times are ignored.</summary>
internal sealed class XmlGraphReader(GraphInput input, bool isGexf) : IGraphReader
{
    private readonly DeclaredGraph _graph = new(input);
    private readonly Stack<Element> _open = [];
    private readonly HashSet<string> _labelKeys = [];
    private readonly Dictionary<string, string> _edgeKeys = [], _defaults = [], _attributes = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Any other XML is taken for GraphML, to be refused by its root.</summary>
    public bool Recognises() =>
        isGexf ? input.Opening is ['<', ..] && input.Opening.Contains("<gexf", StringComparison.Ordinal) : XmlInput.IsXml(input.Opening);

    public void Read(GraphDraft graph)
    {
        XmlInput.Walk(input.Text, isGexf ? "gexf" : "graphml", Visit);
        _graph.CopyTo(graph);
    }

    private void Visit(XmlReader xml, long line)
    {
        _open.TryPeek(out var parent);
        if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && parent?.Text.Length <= Limits.NameLength) parent.Text += xml.Value;
        if (xml.NodeType == XmlNodeType.Element) _open.Push(Open(xml, parent, line));
        if ((xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement) && _open.TryPop(out var closed)) Close(closed);
    }

    private Element Open(XmlReader xml, Element? parent, long line)
    {
        var element = new Element(xml.LocalName, xml["id"] ?? xml["key"] ?? xml["class"], parent, line);
        switch (element.Name)
        {
            case "hyperedge":
                throw input.Messages.Error(line, "hyperedges are not supported. Export the graph with ordinary edges.");
            case "graph" when xml["mode"] == "dynamic":
                input.Messages.Notice("its times are ignored: every edge counts, with its last weight.");
                break;
            case "key" or "attribute" when element.Id is { } key:
                Declare(key, xml["attr.name"] ?? xml["title"] ?? key, owner: xml["for"] ?? parent?.Id);
                break;
            case "attvalue" when parent?.Parent?.Name == "edge" && (xml["for"] ?? element.Id) is { } key:
                _attributes[_edgeKeys.GetValueOrDefault(key, key)] = xml["value"] ?? "";
                break;
            case "node":
                (element.Label, element.Kinds) = isGexf ? (xml["label"], default(string)) : (null, xml["labels"]);
                break;
            case "edge":
                foreach (string name in (ReadOnlySpan<string>)["label", "kind", "weight"])
                {
                    if (xml[name] is { } value && (isGexf || name == "label")) _attributes[name] = value;
                }

                return element with { Source = xml["source"], Target = xml["target"], Kinds = isGexf ? null : xml["label"] };
        }

        return element;
    }

    private void Declare(string key, string name, string? owner)
    {
        _graph.IsOwnExport |= name == XmlNames.Mark;
        if (owner != "node") _edgeKeys[key] = name;
        if (owner != "edge" && name.ToUpperInvariant() is "NAME" or "LABEL") _labelKeys.Add(key);
    }

    private void Close(Element element)
    {
        var parent = element.Parent;
        switch (element.Name, parent?.Name)
        {
            case ("default", "key" or "attribute") when parent!.Parent?.Id != "node" && _edgeKeys.TryGetValue(parent.Id ?? "", out string? name):
                _defaults[name] = element.Text;
                break;

            // In APOC's formats for Gephi and TinkerPop, a node's labels are data.
            case ("data", "node") when element.Id is "labels" or "TYPE" or "labelV":
                parent!.Kinds ??= element.Text;
                break;
            case ("data", "node") when _labelKeys.Contains(element.Id ?? ""):
                parent!.Label ??= element.Text;
                break;
            case ("data", "edge") when _edgeKeys.TryGetValue(element.Id ?? "", out string? name):
                _attributes[name] = element.Text;
                break;
            case ("node", "graph" or "nodes" or null):
                _graph.AddNode(element.Id, element.Label, element.Line, element.Kinds);
                break;
            case ("edge", "graph" or "edges" or null):
                foreach (var (name, value) in _defaults) _attributes.TryAdd(name, value);
                _graph.AddEdge(element.Source, element.Target, _attributes, element.Line, element.Kinds);
                _attributes.Clear();
                break;
        }
    }

    private sealed record Element(string Name, string? Id, Element? Parent, long Line, string? Source = null, string? Target = null)
    {
        public string Text { get; set; } = "";

        public string? Label { get; set; }

        /// <summary>In APOC's export, a node's labels or a relationship's type.</summary>
        public string? Kinds { get; set; }
    }
}
