using Ueoc.Core.Graphs;

namespace Ueoc.Core.Explaining;

/// <summary>Counts where the relationships of each type lie in a cover.</summary>
internal static class TypeMeter
{
    /// <summary>The types that have relationships, by name.</summary>
    public static List<TypeSummary> Measure(Cover cover)
    {
        if (cover.Graph.Types is not { } types) return [];
        int[] primaries = cover.Whole.Primaries();
        var present = types.ByType.Where(type => type.Value.Count > 0).OrderBy(type => type.Key, StringComparer.Ordinal);
        return [.. present.Select(type => Measure(type.Key, type.Value, primaries, cover.Communities.Count))];
    }

    /// <summary>Chance pairs the type's own sources and targets at random, so labels and degrees make no difference.</summary>
    private static TypeSummary Measure(string type, List<(int Source, int Target)> edges, int[] primaries, int communities)
    {
        var sources = new Tally(communities);
        var targets = new Tally(communities);
        long inside = 0;
        long counted = 0;
        foreach (var (source, target) in edges)
        {
            if (primaries[source] < 0 || primaries[target] < 0) continue;
            sources.Add(primaries[source], 1);
            targets.Add(primaries[target], 1);
            inside += primaries[source] == primaries[target] ? 1 : 0;
            counted++;
        }

        double pairsInside = sources.Drain().ToArray().Sum(community => community.Sum * targets[community.Key]);
        return new TypeSummary(type, edges.Count, inside, counted - inside, pairsInside / Math.Max(1, counted));
    }
}
