using System.Globalization;
using System.Xml;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Files.Exports;

/// <summary>Writes the graph itself, with each node's memberships as attributes. The levels of all partitions must be known first.</summary>
internal abstract class XmlGraphWriter(TextWriter output) : ITreeWriter
{
    private readonly List<(CoverTree Tree, string? Partition)> _parts = [];

    /// <summary>Whether partitions are told apart. Their nodes may have the same names.</summary>
    public required bool IsPartitioned { get; init; }

    /// <summary>Whether a node's label is its name even if it has a caption.</summary>
    public bool LabelsByName { get; init; }

    protected XmlWriter Xml { get; private set; } = null!;

    protected List<NodeAttribute> Attributes { get; private set; } = [];

    protected bool IsWeighted => _parts.Exists(part => !part.Tree.Graph.Adjacency.AllWeights.IsEmpty);

    /// <summary>Each node's id, its label, and the values that it has by their names in <see cref="Attributes"/>.</summary>
    protected IEnumerable<(string Id, string Label, IEnumerable<(string Name, string Value)> Values)> Nodes =>
        from part in _parts
        from node in Enumerable.Range(0, part.Tree.Graph.NodeCount)
        let label = LabelsByName ? part.Tree.Graph.NameOf(node) : part.Tree.Graph.ShownNameOf(node)
        select (IdOf(part, node), XmlNames.Escape(label), ValuesOf(part.Tree, part.Partition, node));

    protected IEnumerable<(string Source, string Target, string Weight)> Edges => _parts.SelectMany(EdgesOf);

    public void Write(CoverTree tree, string? partition = null) => _parts.Add((tree, IsPartitioned ? partition : null));

    public void Finish()
    {
        Attributes = NodeAttribute.For(_parts.ConvertAll(part => part.Tree), IsPartitioned);
        using (Xml = XmlWriter.Create(output, new XmlWriterSettings { Indent = true, NewLineChars = "\n", OmitXmlDeclaration = true }))
        {
            output.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
            WriteDocument();
        }

        output.Write('\n');
    }

    protected abstract void WriteDocument();

    /// <summary>Starts an element with pairs of an attribute's name and value.</summary>
    protected void Open(string element, params ReadOnlySpan<string> attributes)
    {
        Xml.WriteStartElement(element);
        for (int index = 0; index < attributes.Length; index += 2) Xml.WriteAttributeString(attributes[index], attributes[index + 1]);
    }

    protected void Empty(string element, params ReadOnlySpan<string> attributes)
    {
        Open(element, attributes);
        Xml.WriteEndElement();
    }

    private static string IdOf((CoverTree Tree, string? Partition) part, int node) =>
        XmlNames.Escape(part.Partition is null ? $"{part.Tree.Graph.FullNameOf(node)}" : $"{part.Partition}/{part.Tree.Graph.FullNameOf(node)}");

    private static IEnumerable<(string, string, string)> EdgesOf((CoverTree Tree, string? Partition) part)
    {
        var graph = part.Tree.Graph.Adjacency;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            string id = IdOf(part, node);
            for (int edge = 0; edge < graph.EdgesAt(node); edge++)
            {
                var other = graph.Neighbours(node)[edge];
                var weight = Adjacency.At(graph.Weights(node), edge);
                if (other > node) yield return (id, IdOf(part, other), weight.ToString(CultureInfo.InvariantCulture));
            }
        }
    }

    private IEnumerable<(string, string)> ValuesOf(CoverTree tree, string? partition, int node) =>
        from attribute in Attributes
        let value = attribute.ValueOf(tree, partition, node)
        where value is not null
        select (attribute.Name, XmlNames.Escape(TextTableWriter.Plain(value) ?? (string)value));
}
