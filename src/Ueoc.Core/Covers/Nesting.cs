using Ueoc.Core.Graphs;
using Ueoc.Core.Local;

namespace Ueoc.Core.Covers;

/// <summary>Fits proposed parts to a community, so that they are connected and together have exactly its members.</summary>
/// <param name="graph">The graph.</param>
/// <param name="leastSize">What is left of a proposal must have so many members.</param>
/// <param name="room">A member that no part has joins one with fewer members than this, if it has an edge to any.</param>
internal sealed class Nesting(Adjacency graph, int leastSize, int room = int.MaxValue)
{
    private readonly byte[] _marks = new byte[graph.NodeCount];

    /// <summary>Two or more smaller parts, or else the community itself. All sets are ascending.</summary>
    public List<int[]> Fit(int[] whole, IReadOnlyCollection<int[]> proposals)
    {
        if (proposals.Count < 2) return [whole];
        List<int[]> parts = [];
        foreach (int[] proposal in proposals)
            Tidying.AddConnectedParts(graph, Array.FindAll(proposal, node => Array.BinarySearch(whole, node) >= 0), _marks, parts);
        parts.RemoveAll(part => part.Length < Math.Max(2, leastSize));
        parts.Sort(Communities.LargestFirst);
        if (parts.Count > 1) parts = [.. Filled(whole, parts).Distinct(SameMembers.Comparer)];
        return parts.Count < 2 || parts.Exists(part => part.Length == whole.Length) ? [whole] : parts;
    }

    /// <summary>The other members join in waves, each the part that it has most edges to.</summary>
    private List<int[]> Filled(int[] whole, List<int[]> parts)
    {
        var held = new Memberships(whole.Length, parts.ConvertAll(part => Array.ConvertAll(part, node => Array.BinarySearch(whole, node))));
        List<int> wave = [.. Enumerable.Range(0, whole.Length).Where(place => held.Of(place).IsEmpty)];
        if (wave.Count == 0) return parts;
        var (among, links, grown) = (graph.Among(whole), new Tally(parts.Count), parts.ConvertAll(part => new List<int>(part)));
        int[] joined = [.. Enumerable.Repeat(-1, whole.Length)];
        while (wave.Count > 0)
        {
            var choices = wave.Select(place => (Place: place, Part: Join(place))).Where(choice => choice.Part >= 0).ToList();
            foreach (var (place, part) in choices) joined[place] = part;
            wave = [.. choices.SelectMany(choice => among.Neighbours(choice.Place).ToArray()).Where(IsLoose).Distinct().Order()];
        }

        // Only a community that is itself in pieces has members that no wave reaches.
        grown[0].AddRange(whole.Where((_, place) => IsLoose(place)));
        return grown.ConvertAll(part => part.Order().ToArray());

        bool IsLoose(int place) => joined[place] < 0 && held.Of(place).IsEmpty;

        int Join(int place)
        {
            var neighbours = among.Neighbours(place);
            for (int edge = 0; edge < neighbours.Length; edge++)
            {
                var theirs = joined[neighbours[edge]] >= 0 ? joined.AsSpan(neighbours[edge], 1) : held.Of(neighbours[edge]);
                foreach (int part in theirs) links.Add(part, Adjacency.At(among.Weights(place), edge) / theirs.Length);
            }

            (bool HasRoom, double Link, int Part) best = (false, 0, -1);
            foreach (var (part, link) in links.Drain())
            {
                var rival = (grown[part].Count < room, link, part);
                if (rival.CompareTo(best) > 0) best = rival;
            }

            if (best.Part >= 0) grown[best.Part].Add(whole[place]);
            return best.Part;
        }
    }
}
