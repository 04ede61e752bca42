using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Turns an earlier cover into homes to start from, and carries its memberships over to the homes that result.</summary>
internal sealed class WarmStart
{
    private readonly Cover _previous;
    private readonly int[] _firstResident;

    public WarmStart(Cover previous, bool[] changed)
    {
        (_previous, Open, Homes) = (previous, [.. changed], new int[changed.Length]);

        // A community in which nearly everything changed may have split, so it is unfolded anew.
        bool[] upset = [.. previous.Communities.Select(community => community.Nodes.Count(node => changed[node]) >= 0.9 * community.Nodes.Length)];
        int[] firstResident = new int[upset.Length];
        Array.Fill(firstResident, -1);
        for (int node = 0; node < Homes.Length; node++)
        {
            int primary = previous.PrimaryOf(node);
            if (primary >= 0 && !upset[primary] && firstResident[primary] < 0) firstResident[primary] = node;
            Homes[node] = primary < 0 ? -1 : firstResident[primary];
            foreach (int community in previous.CommunitiesOf(node)) Open[node] |= upset[community];
        }

        _firstResident = firstResident;
    }

    /// <summary>Each node's home, named after one of its nodes, or -1.</summary>
    public int[] Homes { get; }

    /// <summary>The nodes that choose their memberships anew.</summary>
    public bool[] Open { get; }

    /// <summary>The earlier memberships under the new homes' numbers. Nodes that have left their community's home become open.</summary>
    public Memberships Carry(Partition partition)
    {
        var sets = new List<int>?[partition.HomeCount];
        var votes = new Tally(partition.HomeCount);
        for (int index = 0; index < _firstResident.Length; index++)
        {
            int[] members = _previous.Communities[index].Nodes;
            foreach (int node in members) votes.Add(partition.HomeOf[node], _previous.PrimaryOf(node) == index ? 1 : 0);
            int home = votes.Keys[0];
            foreach (int other in votes.Keys) home = votes[other] > votes[home] ? other : home;
            bool lost = _firstResident[index] < 0;
            votes.Clear();

            foreach (int node in members) Open[node] |= lost || (_previous.PrimaryOf(node) == index && partition.HomeOf[node] != home);
            if (!lost) (sets[home] ??= []).AddRange(members);
        }

        return new Memberships(Homes.Length, Array.ConvertAll(sets, set => set?.Distinct().ToArray() ?? []));
    }
}
