using System.Text;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>
/// An immutable undirected graph. Nodes are numbered from 0 in the order of their names, so the numbers
/// do not depend on the order in which edges were added.
/// </summary>
public sealed class Graph
{
    private const int MostSuggested = 100_000;

    // Empty unless nodes are named label by label.
    private readonly string[] _labels;

    internal Graph(Adjacency adjacency, NameTable names, IEnumerable<string?>? labels = null)
    {
        Adjacency = adjacency;
        Names = names;
        _labels = [.. (labels ?? []).OfType<string>().Distinct()];
    }

    private Graph(Graph other, Adjacency adjacency)
        : this(adjacency, other.Names, other._labels)
    {
        Captions = other.Captions;
        Labels = other.Labels;
        Types = other.Types;
        LeftOut = other.LeftOut;
        Reading = other.Reading;
        KnownGroups = other.KnownGroups;
    }

    /// <summary>The number of nodes, including those without edges.</summary>
    public int NodeCount => Adjacency.NodeCount;

    /// <summary>The number of edges, after merging parallel ones and dropping loops.</summary>
    public int EdgeCount => Adjacency.EdgeCount;

    internal Adjacency Adjacency { get; }

    internal NameTable Names { get; }

    internal string?[]? Captions { get; init; }

    /// <summary>Null unless the nodes' labels were read. These need not be the labels of their keys.</summary>
    internal NodeLabels? Labels { get; init; }

    /// <summary>Null unless the relationships' types were read.</summary>
    internal TypedEdges? Types { get; init; }

    /// <summary>Null unless the degrees were limited.</summary>
    internal LeftOut? LeftOut { get; private init; }

    /// <summary>Whether its covers hold only some of the nodes, and are measured together with the others.</summary>
    internal bool HasNonMembers => Adjacency.IsMember is not null && !IsSearched;

    /// <summary>How many nodes can be members.</summary>
    internal int MemberCount => Adjacency.IsMember?.Count(true) ?? NodeCount;

    /// <summary>The options that chose a file's weights and rules, if any were given. A state follows only a graph that was read alike.</summary>
    internal string? Reading { get; private init; }

    /// <summary>The groups of which some members are known, in the order of their names. The members are ascending.</summary>
    internal (string Name, int[] Members)[] KnownGroups { get; private init; } = [];

    internal Components Components => field ??= new(Adjacency, Names);

    internal Signature Signature => field ??= Signature.Of(Adjacency, Names, Components);

    private bool IsSearched { get; init; }

    /// <summary>The name of a node.</summary>
    public string NameOf(int node) => FullNameOf(node).Name;

    /// <summary>What its file, a table of nodes or the database calls a node besides its name, or null.</summary>
    public string? CaptionOf(int node) => Captions?[node];

    /// <summary>
    /// The label under which a node's name is unique, in a graph whose keys were given label by label. Otherwise null.
    /// </summary>
    public string? LabelOf(int node) => FullNameOf(node).Label;

    /// <summary>
    /// The number of the node with this name, or -1. A name that several labels have is written <c>Label:name</c>.
    /// </summary>
    public int IndexOf(string name) => _labels.Length == 0 ? Search(new NodeName(name)) : Named(name) is [var node] ? node : -1;

    /// <summary>
    /// The same graph, with the group of some members known. A detection gives each group one community, which has those members
    /// and the nodes that belong with them. A node may be in several groups.
    /// </summary>
    /// <param name="members">Names, as <see cref="IndexOf"/> takes them, each with a group.</param>
    /// <param name="notice">Told of names that the graph lacks, and of groups that are spelt nearly alike.</param>
    /// <exception cref="InputException">The graph lacks them all.</exception>
    public Graph WithKnownGroups(IEnumerable<(string Node, string Group)> members, Action<string>? notice = null)
    {
        var named = members.Select(own => (Name: own.Node, Node: MemberNamed(own.Node), own.Group)).ToLookup(own => own.Node >= 0);
        string[] lacking = [.. named[false].Select(own => own.Name).Distinct()];
        string place = HasNonMembers ? "among the graph's --members" : "in the graph";
        if (lacking is [var first, ..] && !named[true].Any())
            throw new InputException($"None of the known members, such as {Wording.Quote(first)}, is {place}. Name them as the edges do.");
        if (lacking.Length > 0) notice?.Invoke($"Ignored {Wording.Count(lacking.Length, "known member")} not {place}: {Wording.List(lacking)}.");

        var graph = WithKnown(named[true].Select(own => (own.Node, own.Group)));
        var spellings = graph.KnownGroups.GroupBy(group => group.Name, group => group.Name, StringComparer.OrdinalIgnoreCase);
        if (spellings.FirstOrDefault(alike => alike.Count() > 1) is { } twins)
            notice?.Invoke($"The groups {Wording.List(twins)} differ only in case, and are kept apart.");
        return graph;
    }

    internal Graph WithKnown(IEnumerable<(int Node, string Group)> members) => new(this, Adjacency)
    {
        KnownGroups =
        [
            .. members.GroupBy(own => own.Group, own => own.Node, (group, nodes) => (group, nodes.Distinct().Order().ToArray()))
                .OrderBy(group => group.group, StringComparer.Ordinal),
        ],
    };

    /// <summary>The node with a name, packed or as people write it, or -1 if there is none that can be a member.</summary>
    internal int MemberNamed(string name)
    {
        int node = Search(new NodeName(name)) is >= 0 and var exact ? exact : IndexOf(name);
        return node >= 0 && IsMember(node) ? node : -1;
    }

    /// <summary>What to call a node to people.</summary>
    internal string ShownNameOf(int node) => CaptionOf(node) ?? NameOf(node);

    internal NodeName FullNameOf(int node)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)node, (uint)NodeCount, nameof(node));
        return _labels.Length == 0 ? new NodeName(Names.Text(node)) : NodeName.Unpack(Names.Text(node));
    }

    internal int Search(NodeName name) => Names.Search(Encoding.UTF8.GetBytes(name.Packed));

    internal bool IsMember(int node) => Adjacency.IsMember?[node] ?? true;

    internal string[] LabelsOf(int node) => Labels?[node] ?? [];

    /// <summary>The label to show with a node: its key's, or else its first if the nodes differ in that.</summary>
    internal string? KindOf(int node) =>
        LabelOf(node) is { Length: > 0 } label ? label : Labels is { AreSeveral: true } ? Labels[node].FirstOrDefault() : null;

    internal Graph WithCaptions(string?[] captions) => new(this, Adjacency) { Captions = captions };

    /// <summary>For each component, whether an earlier graph had the very same.</summary>
    internal bool[] ComponentsKnownTo(Signature earlier)
    {
        bool isSameGraph = earlier.Digest == Signature.Digest;
        var known = earlier.ComponentDigests.ToHashSet();
        return [.. Components.Digests.Select(digest => isSameGraph || known.Contains(digest))];
    }

    internal Graph WithReading(string? reading) => new(this, Adjacency) { Reading = reading };

    internal Graph With(Adjacency adjacency) => new(this, adjacency);

    /// <summary>The graph as the search sees it, in whose covers any node can be.</summary>
    internal Graph ForSearch() => HasNonMembers ? new(this, Adjacency) { IsSearched = true } : this;

    /// <summary>The graph of the nodes that a maximum degree has kept, ascending, or with null of all. It takes over the types.</summary>
    internal Graph Among(int[]? kept, LeftOut leftOut)
    {
        if (kept is null) return new Graph(this, Adjacency) { LeftOut = leftOut };
        int[] numberOf = [.. Enumerable.Repeat(-1, NodeCount)];
        foreach (var (number, node) in kept.Index()) numberOf[node] = number;
        return new Graph(Adjacency.Among(kept), Names.Sorted(out _, keeps: node => numberOf[node] >= 0), _labels)
        {
            Captions = Captions is { } captions ? Array.ConvertAll(kept, node => captions[node]) : null,
            Labels = Labels?.Among(kept),
            Types = Types?.Renumber(numberOf),
            LeftOut = leftOut,
        };
    }

    /// <summary>
    /// The node that a user means, by name or else by caption. Names that are only internal ids come second.
    /// </summary>
    internal int Require(string name, bool captionFirst = false)
    {
        int node = IndexOf(name);
        if (node >= 0 && !captionFirst) return node;
        int[] called = Captions is null ? [] : [.. Enumerable.Range(0, NodeCount).Where(other => Captions[other] == name)];
        if (called.Length == 0) called = node >= 0 ? [node] : Named(name);
        if (called.Length == 0 && Labels is not null)
            called = [.. Enumerable.Range(0, NodeCount).Where(other => Wording.Labelled(ShownNameOf(other), KindOf(other)) == name)];
        if (called.Length > 0) return called is [var only] ? only : throw Ambiguous(name, called);
        if (LeftOut?.Find(name) is { } gone)
            throw new InputException($"--max-degree leaves out {gone.Describe()}.");
        var captions = (Captions ?? []).OfType<string>().Take(MostSuggested);
        var names = Enumerable.Range(0, Math.Min(NodeCount, MostSuggested)).Select(NameOf).Concat(captions);
        throw new InputException($"The graph has no node {Wording.Quote(name)}.{Wording.Suggestion(name, names)}");
    }

    private InputException Ambiguous(string name, int[] nodes) =>
        new($"Several nodes are called {Wording.Quote(name)}. Give one of: {Wording.List(nodes.Select(node => $"{FullNameOf(node)}"))}.");

    private int[] Named(string name)
    {
        var spelt = _labels.Where(label => name.StartsWith($"{label}:", StringComparison.Ordinal))
            .Select(label => Search(new NodeName(name[(label.Length + 1)..], label))).Where(node => node >= 0).ToArray();
        return spelt.Length > 0 ? spelt : [.. _labels.Select(label => Search(new NodeName(name, label))).Where(node => node >= 0)];
    }
}
