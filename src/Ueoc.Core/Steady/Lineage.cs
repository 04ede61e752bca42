using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Steady;

/// <summary>
/// Which new community continues which earlier one. It does if they share at least half of their members taken together (Jaccard's
/// index), those that have left the graph included. Where several do, the pair that is most alike, and then the oldest, keeps the id.
/// </summary>
internal sealed class Lineage
{
    // A node in more communities than this says nothing about any, and would make the count quadratic.
    private const int MostTelling = 64;

    private readonly IReadOnlyList<Former> _former;
    private readonly Cover _cover;
    private readonly List<Overlap> _overlaps = [];
    private readonly int[] _parentOf;

    public Lineage(IReadOnlyList<Former> former, Cover cover)
    {
        (_former, _cover, _parentOf) = (former, cover, new int[cover.Communities.Count]);
        FindOverlaps();
        Array.Fill(_parentOf, -1);
        var alike = _overlaps.Where(pair => Likeness(pair) >= 0.5).OrderByDescending(Likeness).ThenBy(pair => (former[pair.Old].Id, pair.New));
        foreach (var pair in Paired(alike)) _parentOf[pair.New] = pair.Old;
        var byOverlap = _overlaps.OrderByDescending(pair => (pair.Shared, Likeness(pair)));
        Retention = new Retention(former.Sum(community => (long)community.Nodes.Length), Paired(byOverlap).Sum(pair => (long)pair.Shared));
    }

    public IReadOnlyList<Former> Former => _former;

    public int BornCount => _parentOf.Count(parent => parent < 0);

    public Retention Retention { get; }

    /// <summary>The earlier community that a new one continues, or null.</summary>
    public Former? ParentOf(int community) => _parentOf[community] < 0 ? null : _former[_parentOf[community]];

    /// <summary>Each new community's id. Those that continue none are numbered on from <paramref name="lastId"/>.</summary>
    public long[] Ids(long lastId) => Array.ConvertAll(_parentOf, parent => parent < 0 ? ++lastId : _former[parent].Id);

    /// <summary>For each new community, the id of the earlier one that most of its members come from, or 0.</summary>
    public long[] Origins()
    {
        long[] origins = new long[_parentOf.Length];
        foreach (var pair in _overlaps.Where(pair => pair.Shared * 2 > Size(pair.New)).OrderBy(pair => (pair.Shared, Likeness(pair))))
            origins[pair.New] = _former[pair.Old].Id;
        return origins;
    }

    /// <summary>For each earlier community, the id of the new one that has most of its members, or 0.</summary>
    public long[] Destinations(long[] ids)
    {
        long[] destinations = new long[_former.Count];
        foreach (var pair in _overlaps.Where(pair => pair.Shared * 2 > _former[pair.Old].Size).OrderBy(pair => (pair.Shared, Likeness(pair))))
            destinations[pair.Old] = ids[pair.New];
        return destinations;
    }

    private int Size(int community) => _cover.Communities[community].Nodes.Length;

    private double Likeness(Overlap pair) => (double)pair.Shared / (_former[pair.Old].Size + Size(pair.New) - pair.Shared);

    /// <summary>The pairs, in order, of which neither side is taken yet.</summary>
    private IEnumerable<Overlap> Paired(IEnumerable<Overlap> pairs)
    {
        bool[] oldTaken = new bool[_former.Count], newTaken = new bool[_parentOf.Length];
        foreach (var pair in pairs.Where(pair => !oldTaken[pair.Old] && !newTaken[pair.New]))
        {
            oldTaken[pair.Old] = newTaken[pair.New] = true;
            yield return pair;
        }
    }

    private void FindOverlaps()
    {
        var before = new Memberships(_cover.Graph.NodeCount, [.. _former.Select(community => community.Nodes)]);
        var shared = new Tally(_former.Count);
        for (int heir = 0; heir < _parentOf.Length; heir++)
        {
            int[] members = _cover.Communities[heir].Nodes;
            int[] hubs = Array.FindAll(members, node => before.Of(node).Length > MostTelling);
            foreach (int node in hubs.Length is 0 || members.Length == hubs.Length ? members : members.Except(hubs))
            {
                foreach (int old in before.Of(node)) shared.Add(old, 1);
            }

            foreach (var (old, count) in shared.Drain())
            {
                int ofHubs = hubs.Length < members.Length ? hubs.Count(hub => before.Of(hub).BinarySearch(old) >= 0) : 0;
                _overlaps.Add(new Overlap(old, heir, (int)count + ofHubs));
            }
        }
    }

    private readonly record struct Overlap(int Old, int New, int Shared);
}

/// <summary>How many earlier memberships are of nodes that are still in the graph, and how many of those a new cover keeps.</summary>
/// <remarks>Each earlier community is paired with at most one new one, by their overlap and whatever their ids.</remarks>
internal readonly record struct Retention(long Former, long Kept)
{
    public double LostShare => Former == 0 ? 0 : (double)(Former - Kept) / Former;

    public Retention Plus(Retention other) => new(Former + other.Former, Kept + other.Kept);
}
