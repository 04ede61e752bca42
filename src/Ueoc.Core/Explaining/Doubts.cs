using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Explaining;

/// <summary>Finds the known members whose edges speak against their group, since those are often mistakes.</summary>
internal static class Doubts
{
    /// <summary>Those with more weight into one other community than into any of their groups.</summary>
    public static List<string> Of(Cover members)
    {
        var groupsOf = members.Guides.SelectMany((guide, place) => guide.Known.Select(node => (node, place)))
            .ToLookup(own => own.node, own => own.place);
        if (groupsOf.Count == 0) return [];

        var (cover, graph) = (members.Whole, members.Graph.Adjacency);
        int none = cover.Sets.Count;
        int[] primaries = Array.ConvertAll(cover.Primaries(), primary => primary < 0 ? none : primary);
        var links = new Tally(none + 1);
        var doubtful = groupsOf.Where(IsDoubtful).OrderBy(own => own.Key);
        return [.. doubtful.Select(own => $"{cover.Graph.FullNameOf(own.Key)} in {cover.GroupOf(own.First())}")];

        bool IsDoubtful(IGrouping<int, int> groups)
        {
            int node = groups.Key;
            links.AddEdges(graph, node, primaries, except: none);
            double elsewhere = links.Drain().ToArray().Where(link => !groups.Contains(link.Key)).Select(link => link.Sum).DefaultIfEmpty().Max();
            double strength = groups.Max(place => cover.Communities[place].StrengthOfMember(node));
            return elsewhere / graph.Degrees[node] > strength + Convergence.LeastGain;
        }
    }
}
