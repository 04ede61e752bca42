namespace Ueoc.Core.Files.Exports;

/// <summary>Writes version 1.2, which old and new releases of Gephi and NetworkX all read.</summary>
internal sealed class GexfWriter(TextWriter output) : XmlGraphWriter(output)
{
    protected override void WriteDocument()
    {
        Xml.WriteStartElement("gexf", "http://www.gexf.net/1.2draft");
        Xml.WriteAttributeString("version", "1.2");
        Open("graph", "mode", "static", "defaultedgetype", "undirected");
        Open("attributes", "class", "node");
        foreach (var (name, type, _) in Attributes) Empty("attribute", "id", name, "title", name, "type", type);
        Xml.WriteEndElement();

        Open("nodes");
        foreach (var (id, label, values) in Nodes)
        {
            Open("node", "id", id, "label", label);
            Open("attvalues");
            foreach (var (name, value) in values) Empty("attvalue", "for", name, "value", value);
            Xml.WriteEndElement();
            Xml.WriteEndElement();
        }

        Xml.WriteEndElement();
        Open("edges");
        bool isWeighted = IsWeighted;
        foreach (var (number, (source, target, weight)) in Edges.Index())
        {
            Open("edge", "id", $"{number}", "source", source, "target", target);
            if (isWeighted) Xml.WriteAttributeString("weight", weight);
            Xml.WriteEndElement();
        }
    }
}
