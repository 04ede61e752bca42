using System.Text.RegularExpressions;
using Ueoc.Core;

namespace Ueoc.Neo4j.Reading;

/// <summary>
/// Refuses a query that could link two nodes through one of Ueoc's own communities. Communities that a query
/// returns are dropped on arrival, but one that it only passes through cannot be seen in the rows.
/// </summary>
internal static partial class Feedback
{
    public static void Refuse(string query)
    {
        query = StringsAndComments().Replace(query, match => match.Value[0] == '`' ? match.Value : "''");
        if (Exclusion().IsMatch(query)) return;
        var hops = Hop().Matches(query);
        foreach (Match hop in hops)
        {
            string detail = hop.Groups["detail"].Value.Split('{')[0];
            bool named = detail.Contains("MEMBER_OF", StringComparison.Ordinal) && !detail.Contains('!', StringComparison.Ordinal);
            if (!named && detail.Contains(':', StringComparison.Ordinal)) continue;
            bool toLeft = hop.Groups["toLeft"].Success, toRight = hop.Groups["toRight"].Success;
            bool wanders = detail.Contains('*', StringComparison.Ordinal) && !toLeft && !toRight;
            bool turnsRight =
                !toLeft
                && hops.Any(next =>
                    next.Groups["left"].Index == hop.Groups["right"].Index
                    && !next.Groups["toRight"].Success
                    && !next.Groups["detail"].Value.Contains(':', StringComparison.Ordinal));
            bool hidden =
                (!toLeft && (named || turnsRight) && IsHidden(hop.Groups["right"].Value))
                || (!toRight && named && IsHidden(hop.Groups["left"].Value));
            if (wanders || hidden)
            {
                throw new InputException(
                    $"The query's pattern {Wording.Quote($"{hop.Value}({hop.Groups["right"].Value})")} could lead through Ueoc's own "
                        + "communities, so that each run would feed on the last. "
                        + "Give the node a label of yours, name other relationship types, or add WHERE NOT x:UeocCommunity.");
            }
        }

        bool IsHidden(string node)
        {
            string[] parts = node.Split('{')[0].Split(':', StringSplitOptions.TrimEntries);
            if (parts.Skip(1).Any(label => label.Trim('`') is not ("Community" or "UeocCommunity"))) return false;
            if (parts[0].Length == 0) return true;
            string name = Regex.Escape(parts[0]);
            bool labelledElsewhere = Regex.IsMatch(query, $@"(?<!\w){name}\s*:\s*(?>`?)(?!(Ueoc)?Community\b)\w");
            bool returned =
                parts[0] is "source" or "target"
                || Regex.IsMatch(query, $@"(?<![\w.]){name}\s+AS\s+(source|target)\b", RegexOptions.IgnoreCase);
            return !labelledElsewhere && !returned;
        }
    }

    [GeneratedRegex("""`[^`]*`|'(\\.|[^'\\])*'|"(\\.|[^"\\])*"|//.*|/\*[\s\S]*?\*/""")]
    private static partial Regex StringsAndComments();

    [GeneratedRegex(@"(\bNOT\b|\bnone\s*\(|!)[^\n]*UeocCommunity", RegexOptions.IgnoreCase)]
    private static partial Regex Exclusion();

    [GeneratedRegex(@"\((?<left>[^()]*)\)\s*(?<toLeft><)?-(\[(?<detail>[^\]]*)\])?-(?<toRight>>)?\s*(?=\((?<right>[^()]*)\))")]
    private static partial Regex Hop();
}
