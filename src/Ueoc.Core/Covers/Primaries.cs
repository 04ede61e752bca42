namespace Ueoc.Core.Covers;

/// <summary>Finds each node's primary community.</summary>
internal static class Primaries
{
    /// <summary>For each node, the place of the community where it is strongest, the first of equals, or -1.</summary>
    public static int[] Of(int nodeCount, Community[] communities)
    {
        int[] strongest = new int[nodeCount];
        Array.Fill(strongest, -1);
        for (int index = 0; index < communities.Length; index++)
        {
            int[] nodes = communities[index].Nodes;
            double[] strengths = communities[index].StrengthOf;
            for (int place = 0; place < nodes.Length; place++)
            {
                int node = nodes[place];
                bool isStronger = strongest[node] < 0 || strengths[place] > StrengthIn(communities[strongest[node]], node);
                if (isStronger) strongest[node] = index;
            }
        }

        return strongest;
    }

    private static double StrengthIn(Community community, int node) =>
        community.StrengthOf[Array.BinarySearch(community.Nodes, node)];
}
