using Ueoc.Core;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>
/// Which new community continues which stored one. Two are kin if they share most of either; among kin, the
/// pairs that are most alike (by Jaccard's index, then by age) keep the id.
/// </summary>
internal sealed class Lineage
{
    // A node in more communities than this says nothing about any, and would make the count quadratic.
    private const int MostTelling = 64;

    private readonly IReadOnlyList<StoredCommunity> _stored;
    private readonly Cover _cover;
    private readonly List<(int Old, int New, int Shared)> _kin = [];
    private readonly int[] _parentOf;
    private readonly bool[] _continued;

    public Lineage(IReadOnlyList<StoredCommunity> stored, Cover cover)
    {
        (_stored, _cover, _parentOf, _continued) = (stored, cover, new int[cover.Communities.Count], new bool[stored.Count]);
        FindKin();
        Array.Fill(_parentOf, -1);
        foreach (var (old, heir, _) in _kin.OrderByDescending(Likeness).ThenBy(pair => (stored[pair.Old].Id, pair.New)))
        {
            if (!_continued[old] && _parentOf[heir] < 0) (_continued[old], _parentOf[heir]) = (true, old);
        }
    }

    public int BornCount => _parentOf.Count(parent => parent < 0);

    /// <summary>Each new community's id. Those that continue none are numbered on from <paramref name="lastId"/>.</summary>
    public long[] Ids(long lastId) => Array.ConvertAll(_parentOf, parent => parent < 0 ? ++lastId : _stored[parent].Id);

    /// <summary>The ids of the communities that were born, grew, shrank, split, merged and dissolved.</summary>
    public CommunityEvents Events(long[] ids)
    {
        var all = Enumerable.Range(0, ids.Length).ToArray();
        long Growth(int heir) => _parentOf[heir] < 0 ? 0 : Size(heir) - _stored[_parentOf[heir]].FormerSize;
        var splits = _kin.Where(pair => _continued[pair.Old] && _parentOf[pair.New] < 0 && pair.Shared * 2 > Size(pair.New));
        var merges = _kin.Where(pair => !_continued[pair.Old] && _parentOf[pair.New] >= 0 && pair.Shared * 2 > _stored[pair.Old].FormerSize);
        return new CommunityEvents
        {
            Born = [.. all.Where(heir => _parentOf[heir] < 0).Select(heir => ids[heir])],
            Grew = [.. all.Where(heir => Growth(heir) > 0).Select(heir => ids[heir])],
            Shrank = [.. all.Where(heir => Growth(heir) < 0).Select(heir => ids[heir])],
            Split = [.. splits.Select(pair => _stored[pair.Old].Id).Distinct()],
            Merged = [.. merges.Select(pair => ids[pair.New]).Distinct()],
            Dissolved = [.. _stored.Where((_, old) => !_continued[old]).Select(community => community.Id)],
        };
    }

    private int Size(int heir) => _cover.Communities[heir].Nodes.Length;

    private double Likeness((int Old, int New, int Shared) pair) =>
        (double)pair.Shared / (_stored[pair.Old].Nodes.Length + Size(pair.New) - pair.Shared);

    private void FindKin()
    {
        var before = new Memberships(_cover.Graph.NodeCount, [.. _stored.Select(community => community.Nodes)]);
        var shared = new Tally(_stored.Count);
        for (int heir = 0; heir < _parentOf.Length; heir++)
        {
            int[] members = _cover.Communities[heir].Nodes;
            int[] hubs = Array.FindAll(members, node => before.Of(node).Length > MostTelling);
            foreach (int node in members.Length == hubs.Length ? members : members.Except(hubs))
            {
                foreach (int old in before.Of(node)) shared.Add(old, 1);
            }

            foreach (int old in shared.Keys)
            {
                int count = (int)shared.Take(old);
                if (count > 0 && hubs.Length < members.Length) count += hubs.Count(hub => before.Of(hub).BinarySearch(old) >= 0);
                if (count * 2 > Math.Min(members.Length, _stored[old].FormerSize)) _kin.Add((old, heir, count));
            }

            shared.Clear();
        }
    }
}
