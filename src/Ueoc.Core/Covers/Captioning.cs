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

        // Beside the titles of one label, the bare numbers of another say nothing.
        string[] numbers = graph.Labels is { AreSeveral: true } ? [.. ranks.Keys.Where(name => name.All(char.IsAsciiDigit))] : [];
        if (numbers.Length < ranks.Count) Array.ForEach(numbers, name => ranks.Remove(name));
        if (ranks.Count == 0) return null;
        if (earlier is not null && StillFits(earlier, ranks, [])) return earlier;
        var best = ranks.OrderByDescending(rank => rank.Value).ThenBy(rank => rank.Key, StringComparer.Ordinal).Take(Named);
        return string.Join(Separator, best.Select(rank => rank.Key));
    }

    /// <summary>The names that a caption is made of, given those of its community's members.</summary>
    public static string[] Split(string caption, IEnumerable<string> names)
    {
        var known = names.Select(Shown).ToHashSet();
        return Split(caption, Named) ?? caption.Split(Separator, Named);

        string[]? Split(string rest, int most)
        {
            if (known.Contains(rest)) return [rest];
            for (int end = Next(rest, 0); end >= 0 && most > 1; end = Next(rest, end + 1))
            {
                if (known.Contains(rest[..end]) && Split(rest[(end + Separator.Length)..], most - 1) is { } others) return [rest[..end], .. others];
            }

            return null;
        }
    }

    private static int Next(string text, int start) => text.IndexOf(Separator, start, StringComparison.Ordinal);

    private static string Shown(string? name)
    {
        string text = Wording.Printable(name ?? "").Trim();
        return text.Length <= LongestName ? text : $"{text[..(LongestName - (char.IsLowSurrogate(text[LongestName - 1]) ? 2 : 1))]}…";
    }

    /// <summary>Whether the rest of a caption spells members that deserve it. A name may itself hold the separator.</summary>
    private static bool StillFits(string rest, Dictionary<string, double> ranks, string[] named)
    {
        if (named.Length + 1 == Math.Min(Named, ranks.Count)) return IsFree(rest) && !AreDisplaced([.. named, rest]);
        for (int end = Next(rest, 0); end >= 0; end = Next(rest, end + 1))
        {
            if (IsFree(rest[..end]) && StillFits(rest[(end + Separator.Length)..], ranks, [.. named, rest[..end]])) return true;
        }

        return false;

        bool IsFree(string name) => ranks.ContainsKey(name) && !named.Contains(name);

        bool AreDisplaced(string[] all)
        {
            double bar = Displacing * all.Min(name => ranks[name]);
            return ranks.Any(rank => rank.Value > bar && !all.Contains(rank.Key));
        }
    }
}
