namespace Ueoc.Core.Files.Exports;

internal sealed class GraphMlWriter(TextWriter output) : XmlGraphWriter(output)
{
    protected override void WriteDocument()
    {
        bool isWeighted = IsWeighted;
        Xml.WriteStartElement("graphml", "http://graphml.graphdrawing.org/xmlns");
        Empty("key", "id", "label", "for", "node", "attr.name", "label", "attr.type", "string");
        foreach (var (name, type, _) in Attributes) Empty("key", "id", name, "for", "node", "attr.name", name, "attr.type", type);
        if (isWeighted) Empty("key", "id", "weight", "for", "edge", "attr.name", "weight", "attr.type", "double");
        Open("graph", "edgedefault", "undirected");
        foreach (var (id, label, values) in Nodes)
        {
            Open("node", "id", id);
            Datum("label", label);
            foreach (var (name, value) in values) Datum(name, value);
            Xml.WriteEndElement();
        }

        foreach (var (source, target, weight) in Edges)
        {
            Open("edge", "source", source, "target", target);
            if (isWeighted) Datum("weight", weight);
            Xml.WriteEndElement();
        }
    }

    private void Datum(string key, string value)
    {
        Open("data", "key", key);
        Xml.WriteString(value);
        Xml.WriteEndElement();
    }
}
