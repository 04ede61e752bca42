using Ueoc.Core.Graphs;
using Ueoc.Core.Hierarchy;

namespace Ueoc.Core.Tracking;

/// <summary>
/// Recognises an unchanged graph from bare sets of nodes. They say nothing of their graph. But if they are exactly what
/// a plain run gives today, nothing that matters can have changed.
/// </summary>
internal sealed class PlainRunCheck(Graph graph, Components components, DetectionOptions options, Work work)
{
    /// <summary>Whether a plain run gives this tree.</summary>
    public bool Gives(CoverTree saved) => AreSame(PlainRunOn(graph), saved);

    /// <summary>
    /// For each component, whether it is unchanged. Those that have communities are, if a plain run gives the tree either
    /// on the whole graph or without the components that have gained their first community.
    /// </summary>
    /// <param name="saved">The tree.</param>
    /// <param name="isSettledOn">Whether following the tree leaves it as it is on a graph, which will do for the latter.</param>
    public bool[] UnchangedComponents(CoverTree saved, Predicate<Graph> isSettledOn)
    {
        var plain = PlainRunOn(graph);
        bool[] isOld = [.. Enumerable.Repeat(true, components.Count)];
        if (AreSame(plain, saved)) return isOld;

        foreach (int[] set in plain.Main.Cover.Sets) isOld[components.Labels[set[0]]] = false;
        foreach (int[] set in saved.Main.Cover.Sets) isOld[components.Labels[set[0]]] = true;
        if (!isOld.Contains(false)) return new bool[components.Count];
        var old = Only(isOld);
        return AreSame(PlainRunOn(old), saved) || isSettledOn(old) ? isOld : new bool[components.Count];
    }

    /// <summary>
    /// Compares the levels that both have. A single cover's number is only a guess, so it stands for the main level.
    /// </summary>
    private static bool AreSame(CoverTree plain, CoverTree saved)
    {
        if (!saved.IsNumbered) return saved.Main.Cover.HasSameSetsAs(plain.Main.Cover);
        var savedCovers = saved.Levels.ToDictionary(level => level.Number, level => level.Cover);
        var shared = plain.Levels.Where(level => savedCovers.ContainsKey(level.Number)).ToList();
        return shared.Count > 0 && shared.TrueForAll(level => level.Cover.HasSameSetsAs(savedCovers[level.Number]));
    }

    private CoverTree PlainRunOn(Graph own) => LevelSelection.Of(new Pipeline(own, options, work).Run(previous: null), options);

    /// <summary>The graph with the edges of some components only. Nodes without edges have no bearing on a search.</summary>
    private Graph Only(bool[] isKept) =>
        new(graph.Adjacency.WithEdgesAmong(Array.ConvertAll(components.Labels, component => isKept[component])), graph.Names);
}
