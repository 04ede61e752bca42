using System.Globalization;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Explaining;

/// <summary>
/// Reads off a tree why a node is where it is. It needs nothing from the detection, so it serves stored communities
/// too.
/// </summary>
/// <remarks>The report's page/explain.js does the same in the browser, and a test holds the two equal.</remarks>
internal sealed class Explainer(CoverTree members)
{
    // A hub in k communities would otherwise cost k squared.
    private const int MostCompared = 64;

    // Where only some nodes are members, their edges lead to the others, so the sets that were measured are read.
    private readonly CoverTree _tree = members.Whole;
    private readonly Adjacency _graph = members.Graph.Adjacency;
    private readonly Evidence _evidence = Evidence.For(members.Main.Cover);

    private bool HasChanged => _tree.Stored?.HasChanged == true;

    private UnreadPart? Unread => _tree.Stored?.Unread;

    /// <summary>The tree lacks the stored communities of which no member was read.</summary>
    private IEnumerable<(long Id, Guide Guide)> Guides =>
        _tree.Stored?.Communities.Select(own => (own.Key, own.Value.Saved.Guide)) ?? _tree.All.Select(placed => (placed.Id, placed.Guide));

    public Explanation Explain(int node)
    {
        var main = _tree.Main;
        var nearest = Nearest(node);
        var tie = nearest is var (index, _) ? TieOf(node, main, index, main.Cover.CommunitiesOf(node).ToArray()) : null;
        bool isOutside = main.Cover.PrimaryOf(node) < 0;
        bool isAdded = isOutside && HasChanged && _tree.Graph.IsMember(node) && _tree.Stored!.IsAdded?.Invoke(node) == true;
        long[] excludedFrom = [.. Guides.Where(own => own.Guide.Excluded.Contains(node)).Select(own => own.Id).Order()];
        return new Explanation
        {
            Node = _tree.Graph.NameOf(node),
            Label = _tree.Graph.KindOf(node),
            IsMember = _tree.Graph.IsMember(node),
            Caption = _tree.Graph.CaptionOf(node),
            Edges = _graph.EdgesAt(node),
            Communities = [.. _tree.Levels.SelectMany(level => TiesAt(level, node))],
            Nearest = tie,
            ExcludedFrom = excludedFrom,
            WhyNotNearest = nearest is not var (place, hops) ? null
                : excludedFrom.Contains(tie!.Id) ? "It is excluded from there."
                : ByToday(WhyNot(node, main.Cover.Communities[place], hops)),
            WhyOutlier = !isOutside ? null
                : isAdded ? "Added since the last run."
                : excludedFrom.Length > 0 ? "It is excluded from a community, and no other holds it."
                : Doubt(node) + ByToday(WhyOutlier(node, nearest, tie)),
            HasGraphChanged = HasChanged,
            IsAdded = isAdded,
        };
    }

    private static string Edges(int count) => Wording.Count(count, "edge");

    private string ByToday(string reason) => HasChanged ? $"By today's edges: {reason}" : reason;

    private string Doubt(int node) =>
        HasChanged && _tree.Graph.IsMember(node) && _tree.Stored!.IsAdded is null ? "It may have been added since the last run. " : "";

    /// <summary>The strongest first. A further one's evidence is what it adds to those before it.</summary>
    private IEnumerable<Tie> TiesAt(TreeLevel level, int node)
    {
        var cover = level.Cover;
        int primary = cover.PrimaryOf(node);
        int[] own = cover.CommunitiesOf(node).ToArray()
            .OrderBy(index => index != primary)
            .ThenByDescending(index => _tree.Stored?.StrengthOf(node, cover.Ids[index]) ?? StrengthOf(node, cover.Communities[index]))
            .ToArray();
        return own.Select((index, rank) => TieOf(node, level, index, own[..Math.Min(rank, MostCompared)]));
    }

    private double StrengthOf(int node, Community community) =>
        community.Nodes.Sum(member => (double)_graph.WeightBetween(node, member)) / Math.Max(_graph.Degrees[node], double.Epsilon);

    private Tie TieOf(int node, TreeLevel level, int index, int[] stronger)
    {
        var community = level.Cover.Communities[index];
        var neighbours = NeighboursIn(node, community)
            .Select(other => (_tree.Graph.NameOf(other), _tree.Graph.KindOf(other), _tree.Graph.CaptionOf(other), WeightOf(node, other)));
        long id = level.Cover.Ids[index];
        int[] counted = IsReadInPart(id) ? [] : _graph.MembersIn(community.Nodes);
        var labels = counted.Select(_tree.Graph.KindOf).OfType<string>().CountBy(label => label);
        return new Tie
        {
            Id = id,
            Level = level.Number,
            Caption = level.Captions[index],
            Size = (int?)_tree.Stored?.Communities[id].Saved.Size ?? _graph.SizeOf(community.Nodes),
            Labels = labels.ToDictionary(),
            Group = level.Cover.GroupOf(index),
            IsPinned = level.Cover.IsPinned(node, index),
            IsPrimary = level.Cover.CommunitiesOf(node).Contains(index) && stronger.Length == 0,
            Strength = _tree.Stored?.StrengthOf(node, id) ?? StrengthOf(node, community),
            StrengthToday = StrengthOf(node, community),
            Evidence = EvidenceOf(node, level.Cover, index, stronger),
            Neighbours = [.. neighbours],
        };
    }

    /// <summary>
    /// Stored volumes stand in for the members that were not read. They do not tell what two communities have in common, and hold
    /// only for the graph that they were measured on.
    /// </summary>
    private double? EvidenceOf(int node, Cover cover, int index, int[] stronger)
    {
        bool needsUnreadMembers = stronger.Length > 0 && stronger.Append(index).Any(community => IsReadInPart(cover.Ids[community]));
        if (needsUnreadMembers || (Unread is not null && HasChanged)) return null;
        double unreadVolume = Unread?.Volumes.GetValueOrDefault(cover.Ids[index]) ?? 0;
        return _evidence.Of(node, cover.Communities[index], stronger.Select(other => cover.Communities[other]), unreadVolume);
    }

    private bool IsReadInPart(long community) => Unread?.Volumes.ContainsKey(community) == true;

    // Weights are kept to seven digits, and a float's further ones are noise.
    private double WeightOf(int node, int other) =>
        double.Parse(_graph.WeightBetween(node, other).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private IEnumerable<int> NeighboursIn(int node, Community community) => community.Nodes
        .Where(member => _graph.WeightBetween(node, member) > 0)
        .OrderByDescending(member => (_graph.WeightBetween(node, member), _graph.Degrees[member]));

    /// <summary>
    /// Of the main level's other communities that are fewest steps away, the one that most edges lead to at that
    /// distance.
    /// </summary>
    private (int Index, int Hops)? Nearest(int node)
    {
        var cover = _tree.Main.Cover;
        var links = new Tally(cover.Communities.Count);
        HashSet<int> seen = [node];
        List<int> ring = [node];
        for (int hops = 1; ring.Count > 0; hops++)
        {
            var edges = ring.SelectMany(from => _graph.Neighbours(from).ToArray().Where(to => !seen.Contains(to)).Select(to => (From: from, To: to)))
                .ToList();
            foreach (var (from, to) in edges)
            {
                foreach (int other in cover.CommunitiesOf(to))
                {
                    if (cover.CommunitiesOf(node).BinarySearch(other) < 0) links.Add(other, _graph.WeightBetween(from, to));
                }
            }

            if (links.Drain().ToArray() is { Length: > 0 } reached) return (reached.MaxBy(link => (link.Sum, link.Key)).Key, hops);
            ring = [.. edges.Select(edge => edge.To).Where(seen.Add)];
        }

        return null;
    }

    private string WhyNot(int node, Community community, int hops)
    {
        var cover = _tree.Main.Cover;
        int[] neighbours = [.. NeighboursIn(node, community)];
        int[] own = cover.CommunitiesOf(node).ToArray();
        int unexplained = neighbours.Count(other => !cover.CommunitiesOf(other).ContainsAny(own));
        return (hops, unexplained) switch
        {
            ( > 1, _) => $"It has no edge there: the nearest member is {hops} steps away.",
            _ when own.Length == 0 => $"It has {Edges(neighbours.Length)} there, out of {_graph.EdgesAt(node):N0}.",
            _ when _tree.MinStrength is not null => "Its primary members have less than the minimum strength of this node's edges.",
            (_, 0) => "Its neighbours there are in its own communities too, which already explains those edges.",
            (_, 1) => "Only one of its edges there leaves its own communities, and a further membership needs two.",
            _ => $"The {Edges(unexplained)} that lead there from outside its own communities did not earn the cost of a further membership.",
        };
    }

    private string WhyOutlier(int node, (int Index, int Hops)? nearest, Tie? tie) => nearest switch
    {
        _ when !_tree.Graph.IsMember(node) => "Nodes of its label are only evidence, and it belongs with no one community.",
        _ when _graph.EdgesAt(node) == 0 => "It has no edges.",
        _ when _tree.Main.Parents.Count == 0 && Unread is null =>
            "The graph has no communities: no group of the minimum size beats chance or is well separated.",
        null => "No path leads from it to a community, and its own part of the graph is too small or too sparse to be one.",
        { Hops: > 1 } => "None of its neighbours is in a community, and together they are too few or too loosely linked to be one.",
        var (index, _) when _evidence.WouldHold(node, _tree.Main.Cover.Sets[index], Unread?.GraphNodes) =>
            $"It has {Edges(tie!.Neighbours.Count)} into community {tie.Id}, which could hold it. "
            + "The search placed it in a group that was too small or too sparse to keep, or the graph has changed since.",
        _ => $"Chance explains its edges better than any community does: at most {tie!.Strength * 100:0}% of them lead into any one.",
    };
}
