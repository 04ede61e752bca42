namespace Ueoc.Core.Covers;

/// <summary>
/// Pairs a cover's communities with their predecessors. Two can be paired if they share at least half of their members
/// taken together (Jaccard's index), those that have left the graph included. Nodes that had no community do not count,
/// so a community keeps its id however much it grows. The most alike go first, then the oldest.
/// </summary>
internal sealed class Matching
{
    private readonly List<Overlap> _overlaps = [];
    private readonly int[] _predecessors;
    private readonly int[] _successors;

    /// <param name="previous">The previous communities.</param>
    /// <param name="sets">Today's.</param>
    /// <param name="nodeCount">The size of the graph.</param>
    /// <param name="boundIds">For each of today's, the id that it must keep, if any.</param>
    /// <param name="mayPair">Whether a previous community may be paired by likeness. Without this, all may.</param>
    public Matching(
        IReadOnlyList<SavedCommunity> previous,
        IReadOnlyList<int[]> sets,
        int nodeCount,
        IEnumerable<long?> boundIds,
        Predicate<SavedCommunity>? mayPair = null)
    {
        var memberships = new Memberships(nodeCount, [.. previous.Select(community => community.Nodes)]);
        var intersections = new Intersections(memberships, previous.Count);
        foreach (var (current, members) in sets.Index())
        {
            int known = members.Count(node => !memberships.Of(node).IsEmpty);
            foreach (var (old, shared) in intersections.With(members))
            {
                double likeness = shared / (previous[old].Size + known - shared);
                _overlaps.Add(new Overlap(old, current, (int)shared, likeness));
            }
        }

        _predecessors = [.. Enumerable.Repeat(-1, sets.Count)];
        _successors = [.. Enumerable.Repeat(-1, previous.Count)];
        var bound = boundIds.Index().Join(previous.Index(), id => id.Item, old => old.Item.Id, (id, old) => new Overlap(old.Index, id.Index, 0, 0));
        var alike = _overlaps
            .Where(pair => pair.Likeness >= Community.LeastLikeness && mayPair?.Invoke(previous[pair.Previous]) != false)
            .OrderByDescending(pair => pair.Likeness)
            .ThenBy(pair => (previous[pair.Previous].Id, pair.Current));
        foreach (var pair in bound.Concat(alike).Where(new Pairing(previous.Count, sets.Count).TryTake))
        {
            _predecessors[pair.Current] = pair.Previous;
            _successors[pair.Previous] = pair.Current;
        }
    }

    /// <summary>Every pair that has members in common.</summary>
    public IReadOnlyList<Overlap> Overlaps => _overlaps;

    /// <summary>For each of the cover's communities, the place of the previous one that it continues, or -1.</summary>
    public IReadOnlyList<int> Predecessors => _predecessors;

    /// <summary>For each previous community, the place of the one that continues it, or -1.</summary>
    public IReadOnlyList<int> Successors => _successors;

    /// <summary>Matches two covers of one graph.</summary>
    public static Matching Of(Cover previous, Cover cover) => new(
        [.. previous.Ids.Zip(previous.Sets, (id, members) => new SavedCommunity(id, members, members.Length))],
        cover.Sets,
        cover.Graph.NodeCount,
        boundIds: []);

    /// <summary>Other pairs, in which each community is at most once: those that share most go first, then the most alike.</summary>
    public List<Overlap> PairedByOverlap()
    {
        // Most pairs share a node or two, and by their turn have a side taken. Only the others need sorting.
        var pairing = new Pairing(_successors.Length, _predecessors.Length);
        return [.. _overlaps.GroupBy(pair => pair.Shared)
            .OrderByDescending(tier => tier.Key)
            .SelectMany(tier => tier.Where(pairing.IsFree).OrderByDescending(pair => pair.Likeness))
            .Where(pairing.TryTake)];
    }

    /// <summary>A previous community and a current one, by their places, with the members that they share.</summary>
    internal readonly record struct Overlap(int Previous, int Current, int Shared, double Likeness);

    /// <summary>Knows which communities have been paired.</summary>
    private sealed class Pairing(int previousCount, int currentCount)
    {
        private readonly bool[] _isPreviousTaken = new bool[previousCount];
        private readonly bool[] _isCurrentTaken = new bool[currentCount];

        public bool IsFree(Overlap pair) => !_isPreviousTaken[pair.Previous] && !_isCurrentTaken[pair.Current];

        public bool TryTake(Overlap pair)
        {
            if (!IsFree(pair)) return false;
            _isPreviousTaken[pair.Previous] = true;
            _isCurrentTaken[pair.Current] = true;
            return true;
        }
    }
}
