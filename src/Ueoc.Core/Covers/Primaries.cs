namespace Ueoc.Core.Covers;

/// <summary>Finds each node's primary community.</summary>
internal static class Primaries
{
    /// <summary>For each node, the place of the community where it is strongest, the first of equals, or -1.</summary>
    public static int[] Of(int nodeCount, IReadOnlyList<Community> communities)
    {
        int[] primaries = new int[nodeCount];
        Array.Fill(primaries, -1);

        double[] strongest = GC.AllocateUninitializedArray<double>(nodeCount);
        for (int index = 0; index < communities.Count; index++)
        {
            int[] nodes = communities[index].Nodes;
            double[] strengths = communities[index].StrengthOf;
            for (int place = 0; place < nodes.Length; place++)
            {
                int node = nodes[place];
                bool isStronger = primaries[node] < 0 || strengths[place] > strongest[node];
                if (!isStronger) continue;
                primaries[node] = index;
                strongest[node] = strengths[place];
            }
        }

        return primaries;
    }

    /// <summary>Gives each node that some communities claim the strongest of those. A claim on a node that is no member is void.</summary>
    public static void Prefer(int[] primaries, Community[] communities, Func<int, int[]> claimsOf)
    {
        Dictionary<int, double> strongest = [];
        for (int index = 0; index < communities.Length; index++)
        {
            foreach (int node in NodeSets.Common(claimsOf(index), communities[index].Nodes))
            {
                double strength = communities[index].StrengthOfMember(node);
                if (strength > strongest.GetValueOrDefault(node, -1)) (primaries[node], strongest[node]) = (index, strength);
            }
        }
    }
}
