using System.Globalization;
using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>A property of users' nodes, such as their key: the same for all, or one for each label.</summary>
internal sealed class PropertyRules
{
    /// <summary>The label of a rule that fits every node.</summary>
    public const string AnyLabel = "";

    private PropertyRules(List<(string Label, string Property)> rules) => Rules = rules;

    /// <summary>The first whose label a node has applies to it.</summary>
    public List<(string Label, string Property)> Rules { get; }

    /// <summary>Whether a value comes as a pair of its rule's number and itself.</summary>
    public bool IsByLabel => Rules[0].Label != AnyLabel;

    public IReadOnlyList<string> Properties => [.. Rules.Select(rule => rule.Property).Distinct()];

    public static PropertyRules Plain(string property) => new([(AnyLabel, property)]);

    /// <summary>Null if there are no entries.</summary>
    /// <param name="flag">What messages call the setting.</param>
    /// <param name="entries">The properties. One without a label is for all other nodes.</param>
    /// <param name="selected">The selected labels, which tell those other nodes apart.</param>
    public static PropertyRules? Of(string flag, IEnumerable<NodeProperty> entries, IEnumerable<string> selected)
    {
        var given = entries.Select(entry => (Label: entry.Label ?? AnyLabel, entry.Property)).Distinct()
            .OrderBy(rule => rule.Label == AnyLabel)
            .ToList();
        foreach (var (label, property) in given)
        {
            if (property.Length == 0) throw new InputException($"{flag} takes PROPERTY or LABEL=PROPERTY, such as Movie=title.");
            if (label.Contains('=', StringComparison.Ordinal)) throw new InputException($"{flag} cannot name a label that holds '='.");
            if (label != AnyLabel) Identifier.Validate(label);
            Identifier.Validate(property);
        }

        if (given.GroupBy(rule => rule.Label, rule => rule.Property).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException(twice.Key == AnyLabel
                ? $"{flag} is given as {Wording.List(twice)}. Say which label each is for, as in {flag} Movie=title."
                : $"{flag} gives the label {Wording.Quote(twice.Key)} several properties: {Wording.List(twice)}. Give one.");
        }

        if (given is [_, .., (AnyLabel, var rest)])
            given.InsertRange(given.Count - 1, [.. selected.Except(given.Select(rule => rule.Label)).Select(label => (label, rest))]);
        return given.Count == 0 ? null : new PropertyRules(given);
    }

    /// <summary>The number of the rule for a node with these labels, or -1.</summary>
    public int RuleFor(IEnumerable<object?> labels) => Rules.FindIndex(rule => rule.Label == AnyLabel || labels.Contains(rule.Label));

    /// <summary>A value as statements give and take it.</summary>
    public object? Pack(int rule, object? value) => !IsByLabel ? value : rule < 0 ? null : (List<object?>)[(long)rule, value];

    /// <summary>The rule is -1 if none fits the node.</summary>
    public (int Rule, object? Value) Unpack(object? packed) =>
        !IsByLabel ? (0, packed) : packed is List<object?> and [long rule, var value] ? ((int)rule, value) : (-1, null);

    /// <summary>The name that a key gives its node, or null if it is no text, whole number, date or time.</summary>
    public NodeName? NameOf(object? packed) => Unpack(packed) is var (rule, key) && ITemporal.Spelt(key) is (string or long) and var value
        ? new NodeName(Convert.ToString(value, CultureInfo.InvariantCulture)!, IsByLabel ? Rules[rule].Label : null)
        : null;

    public override string ToString() => string.Join(", ", Rules.Select(Describe));

    public static string Describe((string Label, string Property) rule) =>
        Wording.Quote(rule.Label == AnyLabel ? rule.Property : $"{rule.Label}={rule.Property}");

}
