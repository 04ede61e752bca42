using Ueoc.Core.Graphs;
using static Ueoc.Core.Setting<Ueoc.Core.GraphRules>;

namespace Ueoc.Core;

/// <summary>The declarations of the <see cref="GraphRules"/>.</summary>
internal static class RuleSettings
{
    public static readonly Setting<GraphRules>[] OfNodes = Under(
        Topic.Selection,
        List("members", "LABEL", rules => rules.Members, (rules, labels) => rules with { Members = labels },
            "Only nodes with this label get memberships; the others are evidence. Repeatable."),
        List("maxDegree", "[LABEL=]N", rules => rules.MaxDegreeEntries, (rules, limits) => rules.WithMaxDegrees(limits),
            "Leave out nodes with more neighbours than this. Repeatable, one for each label."));

    public static readonly Setting<GraphRules>[] OfEdges = Under(
        Topic.Selection,
        List("typeWeight", "TYPE=X", rules => rules.TypeWeightEntries, (rules, factors) => rules.WithTypeWeights(factors),
            "Multiply the weights of a type by X; 0 leaves the type out. Repeatable."),
        Optional("minWeight", Weight, rules => rules.MinWeight, (rules, least) => rules with { MinWeight = least },
            "Drop edges of this weight or less, negative ones included."));

    public static readonly Setting<GraphRules>[] All = [.. OfNodes, .. OfEdges];

    private static Syntax<double> Weight => Syntax.Number(0, EdgeBuffer.MaxWeight) with { Range = "0 or more" };
}
