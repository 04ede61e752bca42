using System.Runtime.CompilerServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// The objective's model as one node sees it, fitted to a cover. A node shares its edges among its communities. Under
/// each, an edge stays inside as often as the community's do, and otherwise goes where the annealed network sends it.
/// </summary>
internal sealed class Mixture
{
    // The chance of one more membership, until the graph's own is known. It is generous, so that overlaps can appear.
    private const double FirstOverlapChance = 0.25;

    private readonly Component[] _components;

    // For each node that has not exactly one community: how many it has, and then those. This stays in the cache.
    private readonly int[] _others;

    /// <param name="graph">The graph.</param>
    /// <param name="memberships">The cover.</param>
    /// <param name="innerVolumes">For each community, the part of its volume that stays inside.</param>
    /// <param name="knowsOverlaps">
    /// Whether nodes have had the chance to overlap, so that their frequency means something.
    /// </param>
    public Mixture(Adjacency graph, Memberships memberships, double[] innerVolumes, bool knowsOverlaps)
    {
        MembershipCount = memberships.Count;
        Only = new int[graph.NodeCount];
        _components = new Component[innerVolumes.Length];
        List<int> others = [];
        double members = 0;
        double overlapping = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            var own = memberships.Of(node);
            Only[node] = own.Length == 1 ? own[0] : ~others.Count;
            if (own.Length != 1)
            {
                others.Add(own.Length);
                others.AddRange(own);
            }

            members += own.Length > 0 ? 1 : 0;
            overlapping += own.Length > 1 ? 1 : 0;
            foreach (int set in own)
            {
                var (size, volume, _) = _components[set];
                _components[set] = new Component(size + 1, volume + (graph.Degrees[node] / own.Length), innerVolumes[set]);
            }
        }

        _others = [.. others];

        // Laplace's rule, for having a second community and for having yet another.
        double further = memberships.Count - members;
        double second = knowsOverlaps ? (overlapping + 1) / (members + 2) : FirstOverlapChance;
        double another = knowsOverlaps ? (further - overlapping + 1) / (further + 2) : FirstOverlapChance;
        CostOfSecond = -Math.Log(second * (1 - another) / (1 - second));
        CostOfAnother = -Math.Log(another);
    }

    public int MembershipCount { get; }

    /// <summary>Each node's community if it has exactly one, else a negative number.</summary>
    public int[] Only { get; }

    /// <summary>The prior's cost of a second membership.</summary>
    public double CostOfSecond { get; }

    /// <summary>The prior's cost of each membership after the second.</summary>
    public double CostOfAnother { get; }

    public ref readonly Component this[int set] => ref _components[set];

    /// <summary>s: the chance that a member's edge stays inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Stay(double inside, double volume) =>
        inside >= volume ? 1 - Likelihood.LeastRate : Math.Clamp(inside / volume, Likelihood.LeastRate, 1 - Likelihood.LeastRate);

    /// <summary>A node's communities, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int node) =>
        Only[node] >= 0 ? Only.AsSpan(node, 1) : _others.AsSpan(~Only[node] + 1, _others[~Only[node]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int set, int node) => Only[node] >= 0 ? Only[node] == set : Of(node).BinarySearch(set) >= 0;

    /// <summary>A community, in which a node that has k of them counts with 1/k of its edges.</summary>
    internal readonly record struct Component(double Size, double Volume, double Inside)
    {
        /// <summary>A set whose members count in full.</summary>
        public static Component Of(in Sums set) => new(set.Size, set.Volume, 2 * set.Inside);
    }
}
