using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Turns an earlier cover into labels to start from, and carries its memberships over to the partition that results.</summary>
internal sealed class WarmStart
{
    private readonly Cover _previous;
    private readonly int[] _firstResident;

    public WarmStart(Cover previous, bool[] changed)
    {
        (_previous, Open, Labels) = (previous, [.. changed], new int[changed.Length]);

        // A community in which nearly everything changed may have split, so its members start apart.
        bool[] upset = [.. previous.Communities.Select(community => IsNearlyAll(community.Nodes))];
        int[] firstResident = new int[upset.Length];
        Array.Fill(firstResident, -1);
        for (int node = 0; node < Labels.Length; node++)
        {
            int primary = previous.PrimaryOf(node);
            if (primary >= 0 && !upset[primary] && firstResident[primary] < 0) firstResident[primary] = node;
            Labels[node] = primary < 0 || upset[primary] ? node : firstResident[primary];
            foreach (int community in previous.CommunitiesOf(node)) Open[node] |= upset[community];
        }

        _firstResident = firstResident;

        bool IsNearlyAll(int[] members) => members.Count(node => changed[node]) >= Constants.NearlyAll * members.Length;
    }

    /// <summary>Each node's community, named after one of its nodes.</summary>
    public int[] Labels { get; }

    /// <summary>The nodes that choose their memberships anew.</summary>
    public bool[] Open { get; }

    /// <summary>
    /// The members of each of the partition's communities: the earlier ones, but for open nodes, which have those that they chose.
    /// Nodes that have left their community become open.
    /// </summary>
    public int[][] Carry(Partition partition, Memberships chosen)
    {
        var sets = new List<int>?[partition.Count];
        var votes = new Tally(partition.Count);
        for (int index = 0; index < _firstResident.Length; index++)
        {
            int[] members = _previous.Communities[index].Nodes;
            foreach (int node in members) votes.Add(partition.Labels[node], _previous.PrimaryOf(node) == index ? 1 : 0);
            int home = votes.Keys[0];
            foreach (int other in votes.Keys) home = votes[other] > votes[home] ? other : home;
            bool lost = _firstResident[index] < 0;
            votes.Clear();

            foreach (int node in members) Open[node] |= lost || (_previous.PrimaryOf(node) == index && partition.Labels[node] != home);
            if (!lost) (sets[home] ??= []).AddRange(members);
        }

        foreach (var set in sets) set?.RemoveAll(node => Open[node]);
        for (int node = 0; node < Open.Length; node++)
        {
            foreach (int set in Open[node] ? chosen.Of(node) : []) (sets[set] ??= []).Add(node);
        }

        return Array.ConvertAll(sets, set => set?.Distinct().Order().ToArray() ?? []);
    }
}
