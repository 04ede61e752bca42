namespace Ueoc.Core.Steady;

/// <summary>What became of which community between an earlier tree and a new one, by id. An origin or destination of 0 is none.</summary>
internal sealed record Turnover(long[] Born, long[] BornFrom, long[] Grew, long[] Shrank, long[] Dissolved, long[] DissolvedInto)
{
    /// <param name="lineages">Which continues which.</param>
    /// <param name="former">The earlier communities.</param>
    /// <param name="tree">The new ones, under the ids that the lineages give them.</param>
    public static Turnover Of(TreeLineage lineages, IReadOnlyList<Former> former, CoverTree tree)
    {
        var (origins, destinations) = (new Dictionary<long, long>(), new Dictionary<long, long>());
        foreach (var level in tree.Levels)
        {
            var (lineage, ids) = (lineages[level], level.Cover.Ids);
            foreach (var (id, origin) in ids.Zip(lineage.Origins())) origins[id] = origin;
            foreach (var (old, destination) in lineage.Former.Zip(lineage.Destinations([.. ids]))) destinations[old.Id] = destination;
        }

        var continuing = tree.All.ToLookup(placed => Before(placed) is not null);
        long[] born = [.. continuing[false].Select(placed => placed.Id)];
        long[] dissolved = [.. former.Select(old => old.Id).Except(continuing[true].Select(placed => placed.Id))];
        return new Turnover(
            born,
            Array.ConvertAll(born, id => origins[id]),
            Grew: [.. continuing[true].Where(placed => Growth(placed) > 0).Select(placed => placed.Id)],
            Shrank: [.. continuing[true].Where(placed => Growth(placed) < 0).Select(placed => placed.Id)],
            dissolved,
            Array.ConvertAll(dissolved, id => destinations.GetValueOrDefault(id)));

        Former? Before(Placed placed) => lineages[placed.Level].ParentOf(placed.Index);

        long Growth(Placed placed) => placed.Community.Nodes.Length - Before(placed)!.Size;
    }

    /// <summary>The same under other ids. What is 0 stays so.</summary>
    public Turnover Renamed(Func<long, long> rename)
    {
        return new(All(Born), All(BornFrom), All(Grew), All(Shrank), All(Dissolved), All(DissolvedInto));

        long[] All(long[] ids) => Array.ConvertAll(ids, id => id == 0 ? 0 : rename(id));
    }
}
