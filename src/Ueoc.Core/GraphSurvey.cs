using Ueoc.Core.Covers;

namespace Ueoc.Core;

/// <summary>What a database or a file holds, without Ueoc's own nodes. It is what a user needs to choose a selection.</summary>
public sealed class GraphSurvey
{
    internal GraphSurvey()
    {
    }

    /// <summary>The labels, the commonest first, each with the properties that could be its key or its caption.</summary>
    public IReadOnlyList<(string Label, long Count, IReadOnlyList<string> Keys, IReadOnlyList<string> Captions)> Labels =>
        [.. OfLabels.Select(own => (own.Label, own.Count, own.Keys, own.Captions))];

    /// <summary>The types of relationship, the commonest first, each with the properties that could be its weight.</summary>
    public IReadOnlyList<(string Type, long Count, IReadOnlyList<string> Weights)> Types =>
        [.. OfTypes.Select(own => (own.Type, own.Count, own.Weights))];

    /// <summary>What links what, the commonest first. A node with several labels counts under each.</summary>
    public IReadOnlyList<(string Source, string Type, string Target, long Count, bool IsEstimate)> Patterns =>
        [.. OfPatterns.Select(own => (own.Source, own.Type, own.Target, own.Count, own.IsEstimate))];

    internal IReadOnlyList<LabelSurvey> OfLabels { get; private init; } = [];

    internal IReadOnlyList<TypeSurvey> OfTypes { get; private init; } = [];

    internal IReadOnlyList<Pattern> OfPatterns { get; private init; } = [];

    /// <summary>Surveys a file's graph. Nodes without a label count under the empty one.</summary>
    internal static GraphSurvey Of(Graph graph)
    {
        string LabelOf(int node) => graph.LabelsOf(node).FirstOrDefault() ?? "";
        var untyped = NodeSets.All(graph.NodeCount).SelectMany(node =>
            graph.Adjacency.Neighbours(node).ToArray().Where(other => other > node).Select(other => (Type: "", Source: node, Target: other)));
        var edges = graph.Types?.ByType.SelectMany(type => type.Value.Select(edge => (Type: type.Key, edge.Source, edge.Target))) ?? untyped;
        var patterns = edges.CountBy(edge => (Source: LabelOf(edge.Source), edge.Type, Target: LabelOf(edge.Target)))
            .Select(same => new Pattern { Source = same.Key.Source, Type = same.Key.Type, Target = same.Key.Target, Count = same.Value })
            .ToList();
        return Of(
            NodeSets.All(graph.NodeCount).GroupBy(LabelOf, (label, nodes) => LabelSurvey.Of(graph, label, [.. nodes])),
            patterns.GroupBy(pattern => pattern.Type, (type, own) => new TypeSurvey { Type = type, Count = own.Sum(one => one.Count) }),
            patterns);
    }

    internal static GraphSurvey Of(IEnumerable<LabelSurvey> labels, IEnumerable<TypeSurvey> types, IEnumerable<Pattern> patterns) => new()
    {
        OfLabels = [.. labels.OrderByDescending(label => label.Count).ThenBy(label => label.Label, StringComparer.Ordinal)],
        OfTypes = [.. types.OrderByDescending(type => type.Count).ThenBy(type => type.Type, StringComparer.Ordinal)],
        OfPatterns = [.. patterns.OrderByDescending(pattern => pattern.Count).ThenBy(pattern => pattern.Describe(), StringComparer.Ordinal)],
    };
}

/// <summary>The nodes of one label.</summary>
internal sealed class LabelSurvey
{
    internal const int MostHubs = 5;

    // A hub has more than so many edges, and more than so many times those of a well-linked node of its label.
    private const int LeastLimit = 30, TimesTypical = 10;

    // Among fewer nodes, the best-linked tenth may be the hubs themselves.
    private const int LeastForPercentile = 50;

    /// <summary>The label.</summary>
    public string Label { get; init; } = "";

    /// <summary>How many nodes have it.</summary>
    public long Count { get; init; }

    /// <summary>The properties that could be its key, the likeliest first.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>The properties that could be its caption, the likeliest first.</summary>
    public IReadOnlyList<string> Captions { get; init; } = [];

    /// <summary>The largest of its nodes that have far more edges than the others.</summary>
    public IReadOnlyList<Hub> Hubs { get; init; } = [];

    /// <summary>The number of edges above which one of its nodes counts as a hub.</summary>
    public long HubLimit { get; init; }

    /// <summary>Whether its nodes all have a commoner label too, which is enough to select them.</summary>
    internal bool IsSecondary { get; init; }

    /// <summary>Whether its first key begins with the label, as in <c>Account:17</c>, and so is unique across labels.</summary>
    internal bool HasLabelledKeys { get; init; }

    /// <summary>The values of its first key, if it has few enough nodes to keep them all.</summary>
    internal IReadOnlySet<string>? KeyValues { get; init; }

    /// <summary>The likeliest caption whose values are words, and no codes.</summary>
    internal string? ReadableCaption { get; init; }

    /// <summary>The limit for a label, from the degrees of some of its nodes.</summary>
    internal static long LimitFor(IEnumerable<long> degrees)
    {
        long[] linked = [.. degrees.Where(degree => degree > 0).Order()];
        long typical = linked.Length == 0 ? 0 : linked[linked.Length < LeastForPercentile ? (linked.Length - 1) / 2 : linked.Length * 9 / 10];
        return Math.Max(LeastLimit, TimesTypical * typical);
    }

    internal static LabelSurvey Of(Graph graph, string label, int[] nodes)
    {
        long limit = LimitFor(nodes.Select(node => (long)graph.Adjacency.EdgesAt(node)));
        var hubs = nodes.Where(node => graph.Adjacency.EdgesAt(node) > limit).OrderByDescending(graph.Adjacency.EdgesAt).Take(MostHubs);
        return new LabelSurvey { Label = label, Count = nodes.Length, HubLimit = limit, Hubs = [.. hubs.Select(node => Hub.Of(graph, node))] };
    }
}

/// <summary>The relationships of one type.</summary>
internal sealed class TypeSurvey
{
    /// <summary>The type.</summary>
    public string Type { get; init; } = "";

    /// <summary>How many relationships have it.</summary>
    public long Count { get; init; }

    /// <summary>The properties that could be its weight, the likeliest first.</summary>
    public IReadOnlyList<string> Weights { get; init; } = [];

    /// <summary>By how many its patterns fall short of its count.</summary>
    public long Unexplained { get; init; }

    /// <summary>The weights that were seen to have negative values.</summary>
    internal IReadOnlyList<string> Signed { get; init; } = [];
}

/// <summary>The relationships of one type from one label to another. A label is empty where the nodes have none.</summary>
internal sealed class Pattern
{
    /// <summary>The label where they start.</summary>
    public string Source { get; init; } = "";

    /// <summary>Their type.</summary>
    public string Type { get; init; } = "";

    /// <summary>The label where they end.</summary>
    public string Target { get; init; } = "";

    /// <summary>How many there are.</summary>
    public long Count { get; init; }

    /// <summary>Whether that number rests on a sample.</summary>
    public bool IsEstimate { get; init; }

    internal string Describe()
    {
        static string Named(string name) => name.Length == 0 ? "" : $":{Wording.Printable(name)}";
        return $"({Named(Source)})-[{Named(Type)}]->({Named(Target)})";
    }
}
