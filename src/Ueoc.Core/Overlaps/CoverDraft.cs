using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Overlaps;

/// <summary>The cover between two passes of the <see cref="OverlapLoop"/>.</summary>
/// <param name="memberships">Each node's communities.</param>
/// <param name="innerVolumes">
/// For each membership, the weight of the node's edges into the community, divided among the node's communities.
/// </param>
internal sealed class CoverDraft(Memberships memberships, float[] innerVolumes)
{
    public Memberships Memberships => memberships;

    /// <summary>Each node in the one community of its label, or in none if that is negative.</summary>
    public static CoverDraft Of(Adjacency graph, int[] labels, Work work)
    {
        var memberships = Memberships.OfLabels(labels);
        float[] inside = Partition.InnerWeights(graph, labels, work);
        float[] innerVolumes = new float[memberships.Count];
        for (int node = 0; node < labels.Length; node++)
        {
            if (labels[node] >= 0) innerVolumes[memberships.StartOf(node)] = inside[node];
        }

        return new CoverDraft(memberships, innerVolumes);
    }

    /// <summary>Communities that may overlap, given both by node and as they measure in the graph.</summary>
    public static CoverDraft Of(Adjacency graph, Memberships memberships, Community[] communities)
    {
        float[] innerVolumes = new float[memberships.Count];
        for (int set = 0; set < communities.Length; set++)
        {
            int[] members = communities[set].Nodes;
            for (int place = 0; place < members.Length; place++)
            {
                int node = members[place];
                var own = memberships.Of(node);
                double link = communities[set].StrengthOf[place] * graph.Degrees[node];
                innerVolumes[memberships.StartOf(node) + own.BinarySearch(set)] = (float)(link / own.Length);
            }
        }

        return new CoverDraft(memberships, innerVolumes);
    }

    /// <summary>
    /// Joins lists of memberships, in which each node in turn has as many as <paramref name="counts"/> says.
    /// </summary>
    public static CoverDraft Of(int[] counts, List<(int Set, float InnerVolume)>[] lists)
    {
        int[] offsets = new int[counts.Length + 1];
        for (int node = 0; node < counts.Length; node++) offsets[node + 1] = offsets[node] + counts[node];
        int[] sets = new int[offsets[^1]];
        float[] innerVolumes = new float[sets.Length];
        int next = 0;
        foreach (var list in lists)
        {
            foreach (var (set, innerVolume) in list)
            {
                sets[next] = set;
                innerVolumes[next] = innerVolume;
                next++;
            }
        }

        return new CoverDraft(new Memberships(offsets, sets), innerVolumes);
    }

    /// <summary>Adds a node's memberships to a list.</summary>
    public void CopyTo(List<(int Set, float InnerVolume)> list, int node)
    {
        int next = memberships.StartOf(node);
        foreach (int set in memberships.Of(node)) list.Add((set, innerVolumes[next++]));
    }

    /// <summary>For each community, the part of its volume that stays inside.</summary>
    public double[] InnerVolumesOfSets(int setCount)
    {
        double[] volumes = new double[setCount];
        var sets = memberships.All;
        for (int index = 0; index < sets.Length; index++) volumes[sets[index]] += innerVolumes[index];
        return volumes;
    }
}
