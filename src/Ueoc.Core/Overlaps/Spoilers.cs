using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// Finds the further members that spoil a community. A hub has a few edges into many communities, and those edges may
/// well be more than chance. But all its other edges would count as the community's boundary.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="communities">Its communities, largest first.</param>
internal sealed class Spoilers(Adjacency graph, Community[] communities)
{
    // The most that a further member may add to a community's conductance.
    private const double MostRise = 0.1;

    // A hub may have no community of its own. With less than this share of its edges in its primary one, it is judged
    // there as a further member is.
    private const double WeakTie = 0.25;

    private readonly int[] _primaries = Primaries.Of(graph.NodeCount, communities);

    /// <summary>A community's members without its spoilers, or null if it has none.</summary>
    public int[]? Without(int index)
    {
        var community = communities[index];
        int[] suspects = SuspectsOf(index);
        if (suspects.Length == 0) return null;
        var spoilers = SpoilersInTurn(community, suspects);

        // Those that came back early were judged without the later ones.
        if (spoilers.Count == 0) spoilers.AddRange(suspects.Where(place => SpoilsTheRest(community, place)).TakeLast(1));
        if (spoilers.Count == 0) return null;
        return [.. community.Nodes.Where((_, place) => !spoilers.Contains(place))];
    }

    /// <summary>The places of the guests that add enough to the boundary to spoil it, the least degree first.</summary>
    private int[] SuspectsOf(int index)
    {
        var community = communities[index];
        double ownVolume = 0;
        for (int place = 0; place < community.Nodes.Length; place++)
            ownVolume += IsGuest(index, place) ? 0 : DegreeAt(community, place);
        if (ownVolume == community.Volume) return [];

        // Conductance divides by the smaller side. Where that is the rest, a member also takes its edges from there.
        bool isLargerSide = 2 * community.Volume > graph.Volume;
        List<int> places = [];
        for (int place = 0; place < community.Nodes.Length; place++)
        {
            double degree = DegreeAt(community, place);
            double added = degree * (1 - (2 * community.StrengthOf[place]) + (isLargerSide ? 1 : 0));
            double smallerSide = Math.Min(ownVolume + degree, graph.Volume - community.Volume);
            if (added > MostRise * smallerSide && IsGuest(index, place)) places.Add(place);
        }

        return places.Count < 2 ? [.. places] : [.. places.OrderBy(place => DegreeAt(community, place))];
    }

    /// <summary>Whether a member is a further one, or only weakly tied.</summary>
    private bool IsGuest(int index, int place) =>
        _primaries[communities[index].Nodes[place]] != index || communities[index].StrengthOf[place] < WeakTie;

    /// <summary>Two hubs hide each other's harm. So the suspects all step out, and come back one at a time.</summary>
    private List<int> SpoilersInTurn(Community community, int[] suspects)
    {
        List<int> outside = [];
        double volume = community.Volume;
        double boundary = community.Boundary;
        foreach (int place in suspects)
        {
            volume -= DegreeAt(community, place);
            boundary -= AddedBoundary(community, place, outside);
            outside.Add(place);
        }

        foreach (int place in suspects)
        {
            double volumeWith = volume + DegreeAt(community, place);
            double boundaryWith = boundary + AddedBoundary(community, place, outside);
            if (graph.Conductance(boundaryWith, volumeWith) > graph.Conductance(boundary, volume) + MostRise) continue;
            volume = volumeWith;
            boundary = boundaryWith;
            outside.Remove(place);
        }

        return outside;
    }

    private bool SpoilsTheRest(Community community, int place)
    {
        double volume = community.Volume - DegreeAt(community, place);
        double boundary = community.Boundary - AddedBoundary(community, place, outside: []);
        return community.Conductance > graph.Conductance(boundary, volume) + MostRise;
    }

    /// <summary>What a member adds to the boundary, while the members at some other places are outside.</summary>
    private double AddedBoundary(Community community, int place, List<int> outside)
    {
        double degree = DegreeAt(community, place);
        double link = community.StrengthOf[place] * degree;
        foreach (int other in outside) link -= graph.WeightBetween(community.Nodes[place], community.Nodes[other]);
        return degree - (2 * link);
    }

    private double DegreeAt(Community community, int place) => graph.Degrees[community.Nodes[place]];
}
