namespace Ueoc.Core.Covers;

/// <summary>Names communities after what defines them: three members, the values that these share, or their evidence.</summary>
/// <param name="graph">The graph.</param>
/// <param name="nameOf">What a node is called, if anything.</param>
internal sealed class Captioning(Graph graph, Func<int, string?> nameOf)
{
    private const int Named = 3;
    private const int LongestName = 60;
    private const string Separator = ", ";

    // A member keeps its place in a caption until one that is not in it ranks this many times higher.
    private const double Displacing = 2;

    private Distinction Evidence => field ??= new(Distinction.Sum(
        NodeSets.All(graph.NodeCount).Where(node => !graph.IsMember(node)).Select(node => (NameOf(node), graph.Adjacency.Degrees[node]))));

    /// <summary>The members' names, if those are values that many share, such as departments.</summary>
    private Distinction? SharedValues { get; } = SharedValuesOf(graph, nameOf);

    /// <summary>Whether only the evidence has captions that say more than keys do.</summary>
    private bool PrefersEvidence { get; } = graph.HasNonMembers && graph.Captions is not null && NodeSets.All(graph.NodeCount)
        .Where(node => graph.CaptionOf(node) is { } caption && caption != graph.NameOf(node))
        .Select(graph.IsMember).Distinct().ToArray() is [false];

    /// <summary>The caption, or null if nothing in the community has a name.</summary>
    public string? Of(Community community, string? earlier = null)
    {
        var ranks = PrefersEvidence ? RankEvidence(community) : [];
        if (ranks.Count == 0) ranks = RankMembers(community);
        if (ranks.Count == 0 && graph.HasNonMembers) ranks = RankEvidence(community);

        // Beside the titles of one label, the bare numbers of another say nothing.
        string[] numbers = graph.Labels is { AreSeveral: true } ? [.. ranks.Keys.Where(name => name.All(char.IsAsciiDigit))] : [];
        if (numbers.Length < ranks.Count) Array.ForEach(numbers, name => ranks.Remove(name));
        if (ranks.Count == 0) return null;
        if (earlier is not null && StillFits(earlier, ranks, [])) return earlier;
        var best = ranks.OrderByDescending(rank => rank.Value).ThenBy(rank => rank.Key, StringComparer.Ordinal).Take(Named);
        return string.Join(Separator, best.Select(rank => rank.Key));
    }

    /// <summary>The names that a caption is made of, given all that it could be made of.</summary>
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

    private static Distinction? SharedValuesOf(Graph graph, Func<int, string?> nameOf)
    {
        if (graph.Captions is null) return null;
        var counts = Distinction.Sum(NodeSets.All(graph.NodeCount).Where(graph.IsMember).Select(node => (Shown(nameOf(node)), 1.0)));
        return counts.Count > 0 && 2 * counts.Count <= counts.Values.Sum() ? new Distinction(counts) : null;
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

    private string NameOf(int node) => PrefersEvidence && graph.CaptionOf(node) is null && !graph.IsMember(node) ? "" : Shown(nameOf(node));

    private Dictionary<string, double> RankEvidence(Community community) =>
        Evidence.Rank(Distinction.Sum(Distinction.EvidenceOf(graph, community.Whole.Nodes, NameOf)));

    /// <summary>
    /// A member ranks by the weight of its edges inside, times the share of its edges that those are. So a hub of the whole graph
    /// does not name every community that it is in.
    /// </summary>
    private Dictionary<string, double> RankMembers(Community community)
    {
        if (SharedValues is { } values)
            return values.Rank(Distinction.Sum(community.Nodes.Where(graph.IsMember).Select(node => (NameOf(node), 1.0))));
        var ranks = new Dictionary<string, double>();
        foreach (var (node, strength) in community.Nodes.Zip(community.StrengthOf))
        {
            if (NameOf(node) is { Length: > 0 } name)
                ranks[name] = Math.Max(ranks.GetValueOrDefault(name), Math.Round(strength * strength, 9) * graph.Adjacency.Degrees[node]);
        }

        return ranks;
    }
}
