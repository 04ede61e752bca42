using Ueoc.Core;
using Ueoc.Core.Steady;

namespace Ueoc.Neo4j.Planning;

/// <summary>What a run's record says of each community.</summary>
internal static class Events
{
    public static CommunityEvents Of(TreeLineage lineages, IReadOnlyList<Former> former, CoverTree tree)
    {
        var (origins, destinations) = (new Dictionary<long, long>(), new Dictionary<long, long>());
        foreach (var level in tree.Levels)
        {
            var (lineage, ids) = (lineages[level], level.Cover.Ids);
            foreach (var (id, origin) in ids.Zip(lineage.Origins())) origins[id] = origin;
            foreach (var (old, destination) in lineage.Former.Zip(lineage.Destinations([.. ids]))) destinations[old.Id] = destination;
        }

        var all = tree.All.ToLookup(placed => Before(placed) is not null);
        var continued = all[true].Select(placed => placed.Id).ToHashSet();
        long[] born = [.. all[false].Select(placed => placed.Id)], dissolved = [.. former.Select(old => old.Id).Except(continued)];
        long[] into = Array.ConvertAll(dissolved, id => destinations.GetValueOrDefault(id));
        return new CommunityEvents
        {
            Born = born,
            BornFrom = [.. born.Select(id => origins[id])],
            Grew = [.. all[true].Where(placed => Growth(placed) > 0).Select(placed => placed.Id)],
            Shrank = [.. all[true].Where(placed => Growth(placed) < 0).Select(placed => placed.Id)],
            Split = [.. born.Select(id => origins[id]).Where(continued.Contains).Distinct()],
            Merged = [.. into.Where(continued.Contains).Distinct()],
            Dissolved = dissolved,
            DissolvedInto = into,
        };

        Former? Before(Placed placed) => lineages[placed.Level].ParentOf(placed.Index);

        long Growth(Placed placed) => placed.Community.Nodes.Length - Before(placed)!.Size;
    }
}
