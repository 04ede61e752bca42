using System.Globalization;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>How a property graph is read: what its relationships weigh, which hubs are left out, and who can be a member.</summary>
public sealed record GraphRules
{
    private const double MostFactor = 1e6;

    /// <summary>Only nodes with one of these labels get memberships, and the others are evidence. The default is all nodes.</summary>
    public IReadOnlyList<string> Members { get; init; } = [];

    /// <summary>A node with more neighbours than this is left out, unless its label has a limit of its own.</summary>
    public int? MaxDegree { get; init; }

    /// <summary>The same for the nodes of some labels. The lowest that fits a node applies.</summary>
    public IReadOnlyDictionary<string, int> MaxDegreeByLabel { get; init; } = new Dictionary<string, int>();

    /// <summary>What the weights of each type are multiplied by, up to a million. 0 leaves a type out, and the default is 1.</summary>
    public IReadOnlyDictionary<string, double> TypeWeights { get; init; } = new Dictionary<string, double>();

    /// <summary>Relationships of this weight or less are dropped, negative ones included. It is at least 0.</summary>
    public double? MinWeight { get; init; }

    internal bool NeedsLabels => Members.Count + MaxDegreeByLabel.Count > 0;

    internal bool LimitsDegrees => MaxDegree is not null || MaxDegreeByLabel.Count > 0;

    internal bool IsDefault => !NeedsLabels && !LimitsDegrees && TypeWeights.Count == 0 && MinWeight is null;

    /// <summary>The limits as flags spell them.</summary>
    internal IEnumerable<string> MaxDegreeEntries => MaxDegreeByLabel
        .Select(limit => FormattableString.Invariant($"{limit.Key}={limit.Value}"))
        .Concat(MaxDegree is { } most ? [FormattableString.Invariant($"{most}")] : []);

    internal IEnumerable<string> TypeWeightEntries => TypeWeights.Select(weight => FormattableString.Invariant($"{weight.Key}={weight.Value}"));

    /// <summary>The rules with other limits, each given as <c>N</c> or <c>LABEL=N</c>.</summary>
    internal GraphRules WithMaxDegrees(IEnumerable<string> entries)
    {
        var limits = Parse("--max-degree", "N or LABEL=N, such as Phone=100", entries, (_, number) => double.IsInteger(number) && number < 1e9);
        int? general = limits.Remove("", out double most) ? (int)most : null;
        return this with { MaxDegree = general, MaxDegreeByLabel = limits.ToDictionary(limit => limit.Key, limit => (int)limit.Value) };
    }

    /// <summary>The rules with other factors, each given as <c>TYPE=X</c>.</summary>
    internal GraphRules WithTypeWeights(IEnumerable<string> entries) =>
        this with { TypeWeights = Parse("--type-weight", "TYPE=X, such as CALLED=5", entries, (type, _) => type.Length > 0) };

    internal void Validate()
    {
        RuleSettings.All.CheckRanges(this);
        string? fault = this switch
        {
            _ when Members.Any(string.IsNullOrWhiteSpace) => "--members takes a label, such as Account.",
            _ when MaxDegree < 1 || MaxDegreeByLabel.Values.Any(most => most < 1) => "The maximum degree must be at least 1.",
            _ when TypeWeights.Values.Any(factor => factor is not (>= 0 and <= MostFactor)) => "A type's weight must be from 0 to 1000000.",
            _ => null,
        };
        if (fault is not null) throw new InputException(fault);
    }

    /// <summary>Whether a number is a weight, or one that the minimum drops.</summary>
    internal bool Accepts(double weight) => EdgeBuffer.IsWeight(weight) || (double.IsFinite(weight) && weight <= MinWeight);

    /// <summary>Whether the minimum drops a relationship. One without a weight counts as 1.</summary>
    internal bool IsTooLight(double? weight) => (weight ?? 1) <= MinWeight;

    /// <summary>A relationship's weight in the graph, which is 0 if it is dropped, and null if nothing has given it one.</summary>
    internal double? Weigh(double? weight, string? type)
    {
        if (IsTooLight(weight)) return 0;
        if (type is null || weight == 0 || !TypeWeights.TryGetValue(type, out double factor) || factor == 1) return weight;
        return factor == 0 ? 0 : Math.Clamp((weight ?? 1) * factor, EdgeBuffer.MinWeight, EdgeBuffer.MaxWeight);
    }

    /// <summary>The graph without its hubs, and with its members marked.</summary>
    /// <param name="graph">The graph as it was read.</param>
    /// <param name="kept">The number that each remaining node had, or null if all remain.</param>
    internal Graph ApplyTo(Graph graph, out int[]? kept)
    {
        var isHub = LimitsDegrees ? NodeSets.All(graph.NodeCount).ToLookup(node => graph.Adjacency.EdgesAt(node) > LimitFor(graph, node)) : null;
        kept = isHub?.Contains(true) == true ? [.. isHub[false]] : null;
        if (isHub is not null) graph = graph.Among(kept, LeftOut.Of(graph, [.. isHub[true]]));
        if (Members.Count == 0) return graph;

        bool[] isMember = Array.ConvertAll(NodeSets.All(graph.NodeCount), node => graph.LabelsOf(node).Any(Members.Contains));
        return isMember.Contains(false) ? graph.With(graph.Adjacency.WithMembers(isMember)) : graph;
    }

    /// <summary>A sentence on each rule that names a label or a type that a graph lacks. It fails if no node could be a member.</summary>
    internal List<string> UnmatchedBy(IReadOnlyCollection<string> labels, IReadOnlyCollection<string> types)
    {
        static string Lacking(string flag, string name, IEnumerable<string> known) =>
            $"{flag} names {Wording.Quote(name)}, which is not among those that were read: {Wording.List(known.Order(StringComparer.Ordinal))}.";
        if (Members.Count > 0 && !Members.Any(labels.Contains))
            throw new InputException(Lacking("--members", Members[0], labels) + Wording.Suggestion(Members[0], labels));
        return
        [
            .. Members.Except(labels).Select(label => Lacking("--members", label, labels)),
            .. labels.Except(Members).Intersect(Members, StringComparer.OrdinalIgnoreCase)
                .Select(label => $"Nodes with the label {Wording.Quote(label)} are no members, since --members spells it with other capitals."),
            .. MaxDegreeByLabel.Keys.Except(labels).Select(label => Lacking("--max-degree", label, labels)),
            .. TypeWeights.Keys.Except(types).Select(type => Lacking("--type-weight", type, types)),
        ];
    }

    private static Dictionary<string, double> Parse(string flag, string form, IEnumerable<string> entries, Func<string, double, bool> isValid)
    {
        var numbers = new Dictionary<string, double>();
        foreach (string entry in entries)
        {
            int split = entry.LastIndexOf('=');
            string name = entry[..Math.Max(0, split)];
            bool isNumber = double.TryParse(entry.AsSpan(split + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
            if (!isNumber || !isValid(name, number))
                throw new InputException($"{flag} takes {form}, not {Wording.Quote(entry)}.");
            if (!numbers.TryAdd(name, number) && numbers[name] != number)
                throw new InputException($"{flag} has two values for {(name.Length == 0 ? "all labels" : Wording.Quote(name))}. Give one.");
        }

        return numbers;
    }

    private int? LimitFor(Graph graph, int node) =>
        graph.LabelsOf(node).Min(label => MaxDegreeByLabel.TryGetValue(label, out int most) ? most : (int?)null) ?? MaxDegree;
}
