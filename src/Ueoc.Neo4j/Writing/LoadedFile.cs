using System.Runtime.InteropServices;
using System.Text;
using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Writing;

/// <summary>A file's nodes and relationships, as a load writes them. Repeated relationships of one type merge.</summary>
/// <param name="label">The label of all nodes, or null to take each one's from the file.</param>
/// <param name="type">The same for the relationships.</param>
internal sealed class LoadedFile(string? label, string? type) : IEdgeSink
{
    private readonly OrderedDictionary<string, string[]?> _labelsByName = [];

    public bool KeepsCaptions { get; init; }

    public Dictionary<string, string> Captions { get; } = [];

    /// <summary>The weights, by type and by the places of the ends among the nodes. A type that the file lacks is empty.</summary>
    public Dictionary<(string Type, int Source, int Target), double?> Edges { get; } = [];

    public bool AreNamesAscii => _labelsByName.Keys.All(name => Ascii.IsValid(name));

    public void AddNode(ReadOnlySpan<char> name) => IndexOf(name);

    public void AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight, string? ownType) =>
        Add((type ?? ownType ?? "", IndexOf(source), IndexOf(target)), weight);

    public string[] Names() => [.. _labelsByName.Keys];

    public void Rename(string[] names)
    {
        var edges = Edges.ToArray();
        _labelsByName.Clear();
        Edges.Clear();
        int[] indexOf = Array.ConvertAll(names, name => IndexOf(name));
        foreach (var (edge, weight) in edges) Add((edge.Type, indexOf[edge.Source], indexOf[edge.Target]), weight);
    }

    public void SetCaption(string name, string caption)
    {
        if (KeepsCaptions) Captions[name] = caption;
    }

    public void SetLabels(string name, string[] labels) => _labelsByName[name] = labels;

    /// <summary>Each node's name and labels, once the whole file is read and found to have the labels and types that a load needs.</summary>
    public (string Name, string[] Labels)[] CheckedNodes()
    {
        string[]? given = label is null ? null : [label];
        var nodes = _labelsByName.Select(node => (Name: node.Key, Labels: given ?? node.Value ?? [NodeLabels.PrefixOf(node.Key) ?? ""])).ToArray();
        if (nodes.FirstOrDefault(node => node.Labels is [""]).Name is { } bare)
        {
            throw new InputException(
                $"The node {Wording.Quote(bare)} has no label. Give --label for all nodes, "
                + "or --nodes with a column of labels, or name them like Account:17.");
        }

        if (Edges.Keys.Where(edge => edge.Type.Length == 0).Take(1).ToArray() is [var untyped])
        {
            throw new InputException(
                $"The relationship from {Wording.Quote(nodes[untyped.Source].Name)} to {Wording.Quote(nodes[untyped.Target].Name)} "
                + "has no type. Give --type for all relationships, or --type-column.");
        }

        string[] labels = [.. nodes.SelectMany(node => node.Labels).Distinct()];
        Check("labels", "--label", labels);
        Check("types", "--type", [.. Edges.Keys.Select(edge => edge.Type).Distinct()]);
        if (labels.FirstOrDefault(Format.OwnLabels.Contains) is { } own)
            throw new InputException($"The label {own} is Ueoc's own. Choose another.");
        return nodes;
    }

    // A database keeps each label and type for good.
    private static void Check(string kind, string flag, string[] names)
    {
        if (names.Length > TypedEdges.MostTypes)
            throw new InputException($"The file has {names.Length:N0} {kind}, and a load takes at most {TypedEdges.MostTypes:N0}. Give {flag}.");
        Array.ForEach(names, Identifier.Validate);
    }

    private void Add((string Type, int Source, int Target) edge, double? weight)
    {
        ref double? sum = ref CollectionsMarshal.GetValueRefOrAddDefault(Edges, edge, out bool repeated);
        sum = !repeated ? weight : (sum ?? weight) is null ? null : (sum ?? 1) + (weight ?? 1);
    }

    private int IndexOf(ReadOnlySpan<char> name)
    {
        _labelsByName.TryAdd(name.ToString(), null, out int index);
        return index;
    }
}
