namespace Ueoc.Core.Covers;

/// <summary>
/// Names a community after three of its members. A member ranks by the weight of its edges inside, times the share of
/// its edges that those are, so a hub of the whole graph does not name every community that it is in.
/// </summary>
internal static class Captioning
{
    private const int Named = 3;
    private const int LongestName = 60;
    private const string Separator = ", ";

    // A member keeps its place in a caption until one that is not in it ranks this many times higher.
    private const double Displacing = 2;

    /// <summary>The caption, or null if no member has a name.</summary>
    public static string? Of(Graph graph, Community community, Func<int, string?> nameOf, string? earlier = null)
    {
        var ranks = new Dictionary<string, double>();
        foreach (var (node, strength) in community.Nodes.Zip(community.StrengthOf))
        {
            if (Shown(nameOf(node)) is { Length: > 0 } name)
                ranks[name] = Math.Max(ranks.GetValueOrDefault(name), Math.Round(strength * strength, 9) * graph.Adjacency.Degrees[node]);
        }

        if (ranks.Count == 0) return null;
        if (earlier is not null && StillFits(earlier, ranks, [])) return earlier;
        var best = ranks.OrderByDescending(rank => rank.Value).ThenBy(rank => rank.Key, StringComparer.Ordinal).Take(Named);
        return string.Join(Separator, best.Select(rank => rank.Key));
    }

    private static string Shown(string? name)
    {
        string text = Wording.Printable(name ?? "").Trim();
        return text.Length <= LongestName ? text : $"{text[..(LongestName - (char.IsLowSurrogate(text[LongestName - 1]) ? 2 : 1))]}…";
    }

    /// <summary>Whether the rest of a caption spells members that deserve it. A name may itself hold the separator.</summary>
    private static bool StillFits(string rest, Dictionary<string, double> ranks, string[] named)
    {
        if (named.Length + 1 == Math.Min(Named, ranks.Count)) return IsFree(rest) && !AreDisplaced([.. named, rest]);
        for (int end = Next(0); end >= 0; end = Next(end + 1))
        {
            if (IsFree(rest[..end]) && StillFits(rest[(end + Separator.Length)..], ranks, [.. named, rest[..end]])) return true;
        }

        return false;

        int Next(int start) => rest.IndexOf(Separator, start, StringComparison.Ordinal);

        bool IsFree(string name) => ranks.ContainsKey(name) && !named.Contains(name);

        bool AreDisplaced(string[] all)
        {
            double bar = Displacing * all.Min(name => ranks[name]);
            return ranks.Any(rank => rank.Value > bar && !all.Contains(rank.Key));
        }
    }
}
