namespace Ueoc.Core.Covers;

/// <summary>
/// Pairs a cover's communities with their predecessors. Two can be paired if they share at least half of their members
/// taken together (Jaccard's index), those that have left the graph included. The most alike go first, then the oldest.
/// </summary>
internal sealed class Matching
{
    private const double LeastLikeness = 0.5;

    private readonly List<Overlap> _overlaps = [];
    private readonly int[] _predecessors;
    private readonly int[] _successors;

    public Matching(IReadOnlyList<SavedCommunity> previous, Cover cover)
    {
        var memberships = new Memberships(cover.Graph.NodeCount, [.. previous.Select(community => community.Nodes)]);
        var intersections = new Intersections(memberships, previous.Count);
        foreach (var (current, members) in cover.Sets.Index())
        {
            foreach (var (old, shared) in intersections.With(members))
            {
                double likeness = shared / (previous[old].Size + members.Length - shared);
                _overlaps.Add(new Overlap(old, current, (int)shared, likeness));
            }
        }

        _predecessors = [.. Enumerable.Repeat(-1, cover.Communities.Count)];
        _successors = [.. Enumerable.Repeat(-1, previous.Count)];
        var alike = _overlaps
            .Where(pair => pair.Likeness >= LeastLikeness)
            .OrderByDescending(pair => pair.Likeness)
            .ThenBy(pair => (previous[pair.Previous].Id, pair.Current));
        foreach (var pair in OneToOne(alike))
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
    public static Matching Of(Cover previous, Cover cover) =>
        new([.. previous.Ids.Zip(previous.Sets, (id, members) => new SavedCommunity(id, members, members.Length))], cover);

    /// <summary>The pairs, in order, of which neither side is taken yet.</summary>
    public IEnumerable<Overlap> OneToOne(IEnumerable<Overlap> pairs)
    {
        bool[] isPreviousTaken = new bool[_successors.Length];
        bool[] isCurrentTaken = new bool[_predecessors.Length];
        foreach (var pair in pairs)
        {
            if (isPreviousTaken[pair.Previous] || isCurrentTaken[pair.Current]) continue;
            isPreviousTaken[pair.Previous] = true;
            isCurrentTaken[pair.Current] = true;
            yield return pair;
        }
    }

    /// <summary>A previous community and a current one, by their places, with the members that they share.</summary>
    internal readonly record struct Overlap(int Previous, int Current, int Shared, double Likeness);
}
