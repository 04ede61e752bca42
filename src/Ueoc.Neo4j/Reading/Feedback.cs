using System.Text.RegularExpressions;
using Ueoc.Core;
using static Ueoc.Neo4j.Store.Format;

namespace Ueoc.Neo4j.Reading;

/// <summary>
/// Looks for a way in which a query could link two nodes through one of Ueoc's own communities, which the rows would not show.
/// The rule: a relationship that could be a membership or a former one must point at a node that cannot be ours. Where the text
/// leads on from such a node, it refuses. Where it only leaves doubt, it warns.
/// </summary>
internal static partial class Feedback
{
    private const string Name = @"(\w+|`[^`]*`)", Dash = @"[\p{Pd}\u00ad]";
    private const string OwnLabel = $"{SharedLabel}|{CommunityLabel}|{RetiredLabel}";

    // Labels of which one choice is ours, a negation, a wildcard or a dynamic one.
    private const string MayBeOurs = $@"({Name}\s*\|\s*)*(`?({OwnLabel})\b|!(?!\s*`?({OwnLabel})\b)|[%$])";

    /// <summary>A warning, or null if there is no such way.</summary>
    /// <param name="query">The query.</param>
    /// <param name="sharedLabel">The job's own label for its communities, if it has one.</param>
    public static string? Check(QueryText query, string? sharedLabel = null)
    {
        string code = query.CodeAsIfShared(sharedLabel);
        bool excludes = Exclusion().IsMatch(code);
        var hops = Hop().Matches(code).Where(CouldBeMembership).ToList();

        // A relationship that is returned as such links only its own ends.
        bool mayRefuse = !excludes && Mentions(code, QueryColumns.Source) && Mentions(code, QueryColumns.Target);
        if (mayRefuse && hops.Find(hop => Invites(hop, hops, code)) is { } plain) throw new InputException(Advice("pattern", TextOf(plain)));
        if (hops.Find(hop => !EndsSafely(hop, code)) is { } doubtful) return Advice("pattern", TextOf(doubtful));
        return Procedure().Match(code) is { Success: true } call && !excludes ? Advice("call", call.Value) : null;

        string TextOf(Match hop) => query.Restored($"{hop.Groups["left"]}{hop.Value}{hop.Groups["right"]}");
    }

    private static string Advice(string kind, string text) =>
        $"The query's {kind} {Wording.Quote(text)} could lead "
        + "through Ueoc's own communities, so that each run would feed on the last. "
        + $"Name other relationship types, give the node a label of yours, or add WHERE NOT (x:{CommunityLabel} OR x:{RetiredLabel}).";

    private static bool CouldBeMembership(Match hop) => CouldBe(hop, MembershipType) || CouldBe(hop, FormerMembershipType);

    private static bool CouldBe(Match hop, string type) => PlainTypes().Match(hop.Groups["detail"].Value) is { Success: true } types
        ? Mentions(types.Value, type)
        : !Regex.IsMatch(hop.Groups["detail"].Value, $@"![\s(]*({Name}\s*\|\s*)*`?{type}\b");

    /// <summary>Only a former membership leads to a retired community.</summary>
    private static string[] OwnLabelsBehind(Match hop) => CouldBe(hop, FormerMembershipType) ? [CommunityLabel, RetiredLabel] : [CommunityLabel];

    private static bool Repeats(Match hop) => hop.Groups["quantifier"].Success || hop.Groups["detail"].Value.Split('{')[0].Contains('*');

    private static bool IsUndirected(Match hop) => hop.Groups["toLeft"].Success == hop.Groups["toRight"].Success;

    /// <summary>The nodes that the relationship could point at. One whose text is too involved is empty.</summary>
    private static Group[] Heads(Match hop) =>
        IsUndirected(hop) ? [hop.Groups["left"], hop.Groups["right"]] : [hop.Groups[hop.Groups["toLeft"].Success ? "left" : "right"]];

    // From a community we link only to another, so only an undirected path can pass through one.
    private static bool EndsSafely(Match hop, string code) =>
        !(Repeats(hop) && IsUndirected(hop) && !OwnLabelsBehind(hop).All(label => IsKeptOffPaths(label, code)))
        && Heads(hop).All(head => HasUsersLabel(head.Value) || (VariableOf(head.Value) is { Length: > 0 } name && IsHarmless(name, hop, code)));

    private static bool Invites(Match hop, List<Match> hops, string code)
    {
        bool isNamed = PlainTypes().IsMatch(hop.Groups["detail"].Value);
        if (!isNamed && (!CouldBe(hop, MembershipType) || IsChosenByType(hop, code))) return false;
        var open = Array.FindAll(Heads(hop), head => IsOpen(head.Value, hop, code));
        bool isInRepeatedGroup = open is [_, var right] && EndOfRepeatedGroup().IsMatch(code, right.Index + right.Length);
        if (IsUndirected(hop) && (Repeats(hop) || isInRepeatedGroup)) return true;
        return open.Any(head => isNamed || IsGroupedBy(head, code) || hops.Where(other => other != hop).SelectMany(Heads).Any(same =>
            same.Index == head.Index || (VariableOf(head.Value) is { Length: > 0 } name && VariableOf(same.Value) == name)));
    }

    /// <summary>Whether the text lets the node be one of ours.</summary>
    private static bool IsOpen(string node, Match hop, string code) => OpenNode().IsMatch(node) && !HasUsersLabel(node)
        && (VariableOf(node) is not { Length: > 0 } name || !(IsHarmless(name, hop, code) || IsLabelledElsewhere(name, code)));

    // As in WHERE type(r) = 'BOUGHT' and WHERE r:BOUGHT.
    private static bool IsChosenByType(Match hop, string code) => VariableOf($"({hop.Groups["detail"]}") is { Length: > 0 } name
        && Regex.IsMatch(code, $@"(?i:\btype)\s*\(\s*{name}\s*\)\s*(=|<>|(?i:IN))\s*['\[$]|(?i:WHERE|AND|NOT)\s+{name}\s*:");

    // As in WITH y, collect(a), which pairs the nodes that share y.
    private static bool IsGroupedBy(Group head, string code) => VariableOf(head.Value) is { Length: > 0 } name
        && Regex.IsMatch(code, $@"(?i:\bWITH)\s+{name}\s*,\s*(?i:collect)\s*\(");

    private static bool HasUsersLabel(string node) =>
        PlainLabels().Match(node) is { Success: true } labels
        && (labels.Value.Contains('|') ? labels.Groups["label"].Captures.All(IsUsers) : labels.Groups["label"].Captures.Any(IsUsers));

    private static bool IsUsers(Capture label) => label.Value.Trim('`') is not (SharedLabel or CommunityLabel or RetiredLabel);

    private static string VariableOf(string node) => Regex.Escape(Variable().Match(node).Groups[1].Value);

    /// <summary>Whether the node is excluded by name, or is returned, so that it would be dropped on arrival.</summary>
    private static bool IsHarmless(string name, Match hop, string code) =>
        name is QueryColumns.Source or QueryColumns.Target
        || Regex.IsMatch(code, $@"(?<![\w.]){name}\s+(?i:AS)\s+(source|target)\b")
        || OwnLabelsBehind(hop).All(label => IsExcluded(name, label, code));

    // As in NOT x:A, NOT (x:A OR x:B), NOT x:A|B and x:!A&!B.
    private static bool IsExcluded(string name, string label, string code) =>
        Regex.IsMatch(code, $@"(?i:\bNOT)[\s(]+({name}\s*:\s*{Name}\s+(?i:OR)\s+)*{name}\s*:[\s(]*({Name}\s*\|\s*)*`?{label}\b")
        || Regex.IsMatch(code, $@"(?<![\w.]){name}\s*:\s*(!\s*{Name}\s*&\s*)*![\s(]*({Name}\s*\|\s*)*`?{label}\b");

    private static bool IsKeptOffPaths(string label, string code) =>
        Regex.IsMatch(code, $@"\b(none|all)\s*\(\s*\w+\s+IN\s+nodes\s*\([^\n]*{label}", RegexOptions.IgnoreCase);

    private static bool IsLabelledElsewhere(string name, string code) =>
        Regex.IsMatch(code, $@"(?<!\w){name}\s*(:|\s(?i:IS)\s)(?>\s*)(?!{MayBeOurs})`?\w");

    private static bool Mentions(string text, string name) => Regex.IsMatch(text, $@"\b{name}\b");

    [GeneratedRegex(
        @"(?<=(?<left>\([^()]*\))\s*|\)\s*)(?<toLeft>[<⟨〈﹤＜])?\s*" + Dash + @"\s*(\[(?<detail>([^\[\]]|(?<open>\[)|(?<-open>\]))*)\])?\s*"
        + Dash + @"\s*(?<toRight>[>⟩〉﹥＞])?\s*(?<quantifier>[*+]|\{[^{}]*\})?\s*(?=(?<right>\([^()]*\))|\()",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Hop();

    [GeneratedRegex(@"^\s*" + Name + @"?\s*(:|\bIS\s)\s*" + Name + @"(\s*\|\s*:?\s*" + Name + @")*\s*(?=$|[*{]|\bWHERE\b)", RegexOptions.IgnoreCase)]
    private static partial Regex PlainTypes();

    [GeneratedRegex(
        @"^\(\s*" + Name + @"?\s*(:|\bIS\s)\s*(?<label>" + Name + @")(\s*[:&|]\s*(?<label>" + Name + @"))*\s*(?=[){]|\bWHERE\b)",
        RegexOptions.IgnoreCase)]
    private static partial Regex PlainLabels();

    [GeneratedRegex(@"^\(\s*" + Name + @"?\s*([){]|\b(?i:WHERE)\b|(:|\b(?i:IS)\s)\s*" + MayBeOurs + ")")]
    private static partial Regex OpenNode();

    [GeneratedRegex(@"\G\s*((?i:WHERE)\b[^()]*)?\)\s*[{*+]")]
    private static partial Regex EndOfRepeatedGroup();

    [GeneratedRegex(@"^\(\s*" + Name)]
    private static partial Regex Variable();

    [GeneratedRegex(@"(\bNOT\b|\bnone\s*\(|!)[^\n]*" + CommunityLabel, RegexOptions.IgnoreCase)]
    private static partial Regex Exclusion();

    [GeneratedRegex(@"\bCALL\s+[\w`][\w.`]*|\bapoc\.[\w.]+", RegexOptions.IgnoreCase)]
    private static partial Regex Procedure();
}
