using Ueoc.Core.Covers;

namespace Ueoc.Core.Tracking;

/// <summary>The ids and the history of one level. A community that has a predecessor keeps its id.</summary>
internal sealed class Lineage
{
    private readonly Cover _cover;
    private readonly Matching _matching;

    public Lineage(IReadOnlyList<SavedCommunity> saved, Cover cover)
    {
        Saved = saved;
        _cover = cover;

        // The steering has decided which community an exclusion holds for, and no other may get that id.
        var boundIds = cover.Guides.Select(guide => guide.Id);
        _matching = new Matching(saved, cover.Sets, cover.Graph.NodeCount, boundIds, mayPair: own => own.Guide.Excluded.Length == 0);

        long kept = _matching.PairedByOverlap().Sum(pair => (long)pair.Shared);
        Retention = new Retention(saved.Sum(community => (long)community.Nodes.Length), kept);
    }

    public IReadOnlyList<SavedCommunity> Saved { get; }

    public int BornCount => _matching.Predecessors.Count(predecessor => predecessor < 0);

    public Retention Retention { get; }

    /// <summary>The saved community that a new one continues, or null.</summary>
    public SavedCommunity? PredecessorOf(int community) =>
        _matching.Predecessors[community] is >= 0 and int place ? Saved[place] : null;

    /// <summary>Each new community's id. Those that continue none are numbered on from <paramref name="lastId"/>.</summary>
    public long[] Ids(long lastId) => [.. _matching.Predecessors.Select(place => place < 0 ? ++lastId : Saved[place].Id)];

    /// <summary>For each new community, the id of the saved one that most of its members come from, or 0.</summary>
    public long[] Origins()
    {
        long[] origins = new long[_cover.Sets.Count];
        foreach (var pair in SmallestFirst(pair => pair.Shared * 2 > _cover.Sets[pair.Current].Length))
            origins[pair.Current] = Saved[pair.Previous].Id;
        return origins;
    }

    /// <summary>For each saved community, the id of the new one that has most of its members, or 0.</summary>
    public long[] Destinations(IReadOnlyList<long> ids)
    {
        long[] destinations = new long[Saved.Count];
        foreach (var pair in SmallestFirst(pair => pair.Shared * 2 > Saved[pair.Previous].Size))
            destinations[pair.Previous] = ids[pair.Current];
        return destinations;
    }

    // In this order a larger overlap overwrites a smaller one.
    private IEnumerable<Matching.Overlap> SmallestFirst(Func<Matching.Overlap, bool> isWanted) =>
        _matching.Overlaps.Where(isWanted).OrderBy(pair => (pair.Shared, pair.Likeness));
}
