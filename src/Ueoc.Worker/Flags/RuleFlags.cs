using System.CommandLine;
using Ueoc.Core;

namespace Ueoc.Worker.Flags;

/// <summary>What relationships weigh, which hubs are left out, and who can be a member.</summary>
internal sealed class RuleFlags(Command command, bool hasNodes = true)
{
    private readonly Option<string[]>? _members = hasNodes
        ? command.Texts("--members", "LABEL", "Only nodes with this label get memberships; the others are evidence. Repeatable.")
        : null;
    private readonly Option<string[]>? _maxDegree = hasNodes
        ? command.Texts("--max-degree", "[LABEL=]N", "Leave out nodes with more neighbours than this. Repeatable, one for each label.")
        : null;
    private readonly Option<string[]> _typeWeight = command.Texts(
        "--type-weight",
        "TYPE=X",
        "Multiply the weights of a type by X; 0 leaves the type out. Repeatable.");
    private readonly Option<double?> _minWeight = command.Number("--min-weight", "X", "Drop edges of this weight or less, negative ones included.");

    public Option[] All => [.. new Option?[] { _members, _maxDegree, _typeWeight, _minWeight }.OfType<Option>()];

    /// <summary>The rules with the flags that were given. Each replaces all values of its own rule.</summary>
    public GraphRules Apply(ParseResult parsed, GraphRules rules)
    {
        if (Given(_members) is { } members) rules = rules with { Members = members };
        if (Given(_maxDegree) is { } limits) rules = rules.WithMaxDegrees(limits);
        if (Given(_typeWeight) is { } factors) rules = rules.WithTypeWeights(factors);
        return rules with { MinWeight = parsed.GetValue(_minWeight) ?? rules.MinWeight };

        string[]? Given(Option<string[]>? option) => option is not null && parsed.GetValue(option) is { Length: > 0 } values ? values : null;
    }
}
