using System.Xml;

namespace Ueoc.Core.Files;

/// <summary>Reads GraphML. Nested graphs are flattened, and a DTD is never fetched or expanded.</summary>
internal sealed class GraphMlReader
{
    private readonly TextInput _text;
    private readonly GraphFileOptions _options;
    private readonly DeclaredGraph _graph;
    private readonly Stack<Element> _open = [];
    private readonly HashSet<string> _weightKeys = [], _labelKeys = [];
    private string? _defaultWeight;

    private GraphMlReader(TextInput text, GraphFileOptions options) => (_text, _options, _graph) = (text, options, new DeclaredGraph(text, options));

    public static bool Recognises(ReadOnlySpan<char> opening) =>
        opening is ['<', '?' or '!', ..]
        || (
            opening is ['<', ..]
            && (opening.Contains("graphml", StringComparison.Ordinal) || opening.Contains("</", StringComparison.Ordinal)));

    public static DeclaredGraph Read(TextInput text, GraphFileOptions options)
    {
        var reader = new GraphMlReader(text, options);
        int skippedLines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n') skippedLines += text.Read() == '\n' ? 1 : 0;
        try
        {
            using var bounded = new BoundedMarkup(text);
            using var xml = XmlReader.Create(
                bounded,
                new XmlReaderSettings
                {
                    DtdProcessing = DtdProcessing.Ignore,
                    XmlResolver = null,
                    LineNumberOffset = skippedLines,
                }
            );
            xml.MoveToContent();
            if (xml.LocalName != "graphml")
            {
                throw text.Error(
                    $"this is XML with the root {Wording.Quote(xml.LocalName)}, not GraphML. Export it as GraphML, GML or CSV.");
            }

            while (xml.Read())
            {
                bounded.Renew();
                reader.Visit(xml);
            }
        }
        catch (XmlException exception)
        {
            throw text.Error(exception.LineNumber, $"the XML is malformed. {Wording.Printable(exception.Message)}");
        }

        return reader._graph;
    }

    private void Visit(XmlReader xml)
    {
        long line = ((IXmlLineInfo)xml).LineNumber;
        if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && _open.TryPeek(out var parent))
            parent.Text += parent.Text.Length > Limits.NameLength ? "" : xml.Value;
        if (xml.NodeType == XmlNodeType.Element)
        {
            if (xml.Depth > Limits.Nesting) throw _text.Error(line, $"elements are nested deeper than the limit of {Limits.Nesting}.");
            if (xml.LocalName == "hyperedge") throw _text.Error(line, "hyperedges are not supported. Export the graph with ordinary edges.");
            string? id = xml.GetAttribute(xml.LocalName == "data" ? "key" : "id");
            _open.Push(new Element(xml.LocalName, id, xml.GetAttribute("source"), xml.GetAttribute("target"), line));
            if (xml.LocalName == "key" && id is not null) Declare(id, xml.GetAttribute("attr.name") ?? id, xml.GetAttribute("for"));
        }

        if ((xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement) && _open.TryPop(out var closed)) Close(closed);
    }

    private void Declare(string key, string name, string? owner)
    {
        if (owner != "node" && name.Equals(_options.Weight ?? "weight", StringComparison.OrdinalIgnoreCase)) _weightKeys.Add(key);
        if (owner != "edge" && name.ToUpperInvariant() is "NAME" or "LABEL") _labelKeys.Add(key);
    }

    private void Close(Element element)
    {
        _open.TryPeek(out var parent);
        switch (element.Name)
        {
            case "default" when parent is { Name: "key", Id: { } key } && _weightKeys.Contains(key):
                _defaultWeight = element.Text;
                break;
            case "data" when parent is { Name: "node" or "edge" } && (parent.Name == "node" ? _labelKeys : _weightKeys).Contains(element.Id ?? ""):
                parent.Datum ??= element.Text;
                break;
            case "node" when parent?.Name == "graph":
                _graph.AddNode(element.Id, element.Datum, element.Line);
                break;
            case "edge" when parent?.Name == "graph":
                _graph.AddEdge(element.Source, element.Target, element.Datum ?? _defaultWeight, element.Line);
                break;
        }
    }

    private sealed record Element(string Name, string? Id, string? Source, string? Target, long Line)
    {
        public string Text { get; set; } = "";

        /// <summary>A node's label or an edge's weight.</summary>
        public string? Datum { get; set; }
    }

    /// <summary>XML may be all on one line, so the line limit applies to each tag or text instead.</summary>
    private sealed class BoundedMarkup(TextInput text) : TextReader
    {
        private long _sinceRenewal;

        public void Renew() => _sinceRenewal = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            if (_sinceRenewal > Limits.LineLength) throw text.Error($"a tag or text is longer than the limit of {Limits.LineLength} characters.");
            count = text.Read(buffer, index, count);
            _sinceRenewal += count;
            return count;
        }
    }
}
