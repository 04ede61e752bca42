using Ueoc.Core;
using Ueoc.Core.Steady;

namespace Ueoc.Neo4j.Planning;

/// <summary>What a run's record says of each community.</summary>
internal static class Events
{
    public static CommunityEvents Of(Lineage lineage, IReadOnlyList<Former> former, Cover cover)
    {
        long[] ids = [.. cover.Ids], origins = lineage.Origins(), destinations = lineage.Destinations(ids);
        var all = Enumerable.Range(0, ids.Length).ToLookup(index => lineage.ParentOf(index) is not null);
        var continued = all[true].Select(index => ids[index]).ToHashSet();
        int[] dissolved = [.. Enumerable.Range(0, former.Count).Where(old => !continued.Contains(former[old].Id))];
        return new CommunityEvents
        {
            Born = [.. all[false].Select(index => ids[index])],
            BornFrom = [.. all[false].Select(index => origins[index])],
            Grew = [.. all[true].Where(index => Growth(index) > 0).Select(index => ids[index])],
            Shrank = [.. all[true].Where(index => Growth(index) < 0).Select(index => ids[index])],
            Split = [.. all[false].Select(index => origins[index]).Where(continued.Contains).Distinct()],
            Merged = [.. dissolved.Select(old => destinations[old]).Where(continued.Contains).Distinct()],
            Dissolved = [.. dissolved.Select(old => former[old].Id)],
            DissolvedInto = [.. dissolved.Select(old => destinations[old])],
        };

        long Growth(int index) => cover.Communities[index].Nodes.Length - lineage.ParentOf(index)!.Size;
    }
}
