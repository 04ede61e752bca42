using System.Runtime.CompilerServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>
/// The objective's model as one node sees it, fitted to a cover. A node shares its edges among its communities. Under each, an edge
/// stays inside as often as the community's do, and otherwise goes where the annealed network would send it.
/// </summary>
internal sealed class Mixture
{
    private readonly Component[] _components;

    // For each node that has not exactly one community: how many it has, and then those. It is small enough to stay in the cache.
    private readonly int[] _others;

    /// <param name="graph">The graph.</param>
    /// <param name="memberships">The cover.</param>
    /// <param name="innerVolumes">For each community, the part of its volume that stays inside.</param>
    /// <param name="knowsOverlaps">Whether the cover has had the chance to overlap, so that its frequencies mean something.</param>
    public Mixture(Adjacency graph, Memberships memberships, double[] innerVolumes, bool knowsOverlaps)
    {
        (Memberships, Only, _components) = (memberships.Count, new int[graph.NodeCount], new Component[innerVolumes.Length]);
        List<int> others = [];
        double members = 0, overlapping = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            var own = memberships.Of(node);
            Only[node] = own.Length == 1 ? own[0] : ~others.Count;
            if (own.Length != 1)
            {
                others.Add(own.Length);
                others.AddRange(own);
            }

            (members, overlapping) = (members + (own.Length > 0 ? 1 : 0), overlapping + (own.Length > 1 ? 1 : 0));
            foreach (int set in own)
            {
                var (size, volume, _) = _components[set];
                _components[set] = new Component(size + 1, volume + (graph.Degrees[node] / own.Length), innerVolumes[set]);
            }
        }

        _others = [.. others];

        // Laplace's rule, for having a second community and for having yet another.
        double further = memberships.Count - members;
        double second = knowsOverlaps ? (overlapping + 1) / (members + 2) : Constants.FirstOverlapChance;
        double another = knowsOverlaps ? (further - overlapping + 1) / (further + 2) : Constants.FirstOverlapChance;
        (CostOfSecond, CostOfAnother) = (-Math.Log(second * (1 - another) / (1 - second)), -Math.Log(another));
    }

    /// <summary>How many memberships there are.</summary>
    public int Memberships { get; }

    /// <summary>Each node's community if it has exactly one, else a negative number.</summary>
    public int[] Only { get; }

    /// <summary>The prior's price of a second membership.</summary>
    public double CostOfSecond { get; }

    /// <summary>The prior's price of each membership after the second.</summary>
    public double CostOfAnother { get; }

    public ref readonly Component this[int set] => ref _components[set];

    /// <summary>A node's communities, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int node) => Only[node] >= 0 ? Only.AsSpan(node, 1) : _others.AsSpan(~Only[node] + 1, _others[~Only[node]]);

    /// <summary>s: the chance that a member's edge stays inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Stay(double inside, double volume) =>
        inside >= volume ? 1 - Constants.LeastLeak : Math.Clamp(inside / volume, Constants.LeastLeak, 1 - Constants.LeastLeak);

    /// <summary>A community, in which a node that has k of them counts with 1/k of its edges.</summary>
    internal readonly record struct Component(double Size, double Volume, double Inside);
}
