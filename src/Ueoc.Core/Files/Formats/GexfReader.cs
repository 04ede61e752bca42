using System.Xml;

namespace Ueoc.Core.Files.Formats;

/// <summary>Reads Gephi's GEXF. Nested nodes are flattened, and times are ignored.</summary>
internal sealed class GexfReader(GraphInput input) : IGraphReader
{
    private readonly DeclaredGraph _graph = new(input);
    private readonly Dictionary<string, string> _edgeKeys = [], _defaults = [], _attributes = new(StringComparer.OrdinalIgnoreCase);
    private bool _declaresEdges;
    private string? _declared;
    private (string? Source, string? Target, long Line)? _edge;

    public bool Recognises() => input.Opening is ['<', ..] && input.Opening.Contains("<gexf", StringComparison.Ordinal);

    public void Read(GraphDraft graph)
    {
        XmlInput.Walk(input.Text, "gexf", Visit);
        _graph.CopyTo(graph);
    }

    private void Visit(XmlReader xml, long line)
    {
        if (xml.NodeType == XmlNodeType.Element) Open(xml, line);
        if (xml.NodeType == XmlNodeType.Text && _declared is not null) _defaults.TryAdd(_declared, xml.Value);
        if (xml.NodeType != XmlNodeType.EndElement && !xml.IsEmptyElement) return;
        if (xml.LocalName == "attribute") _declared = null;
        if (xml.LocalName != "edge" || _edge is not var (source, target, opened)) return;
        foreach (var (name, value) in _defaults) _attributes.TryAdd(name, value);
        _graph.AddEdge(source, target, _attributes, opened);
        _attributes.Clear();
        _edge = null;
    }

    private void Open(XmlReader xml, long line)
    {
        switch (xml.LocalName)
        {
            case "graph" when xml.GetAttribute("mode") == "dynamic":
                input.Messages.Notice("its times are ignored: every edge counts, with its last weight.");
                break;
            case "attributes":
                _declaresEdges = xml.GetAttribute("class") == "edge";
                break;
            case "attribute" when _declaresEdges && xml.GetAttribute("id") is { } id:
                _edgeKeys[id] = _declared = xml.GetAttribute("title") ?? id;
                break;
            case "attribute" when xml.GetAttribute("title") == XmlNames.Mark:
                _graph.IsOwnExport = true;
                break;
            case "node":
                _graph.AddNode(xml.GetAttribute("id"), xml.GetAttribute("label"), line);
                break;
            case "edge":
                _edge = (xml.GetAttribute("source"), xml.GetAttribute("target"), line);
                while (xml.MoveToNextAttribute())
                {
                    if (xml.LocalName is "weight" or "label" or "kind") _attributes[xml.LocalName] = xml.Value;
                }

                xml.MoveToElement();
                break;

            // Version 1.0 has id where later ones have for.
            case "attvalue" when _edge is not null && (xml.GetAttribute("for") ?? xml.GetAttribute("id")) is { } key:
                _attributes[_edgeKeys.GetValueOrDefault(key, key)] = xml.GetAttribute("value") ?? "";
                break;
        }
    }
}
