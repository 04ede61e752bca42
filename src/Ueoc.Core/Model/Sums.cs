using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>All that the objective needs to know about a set of nodes.</summary>
/// <param name="Size">Its nodes.</param>
/// <param name="Inside">The weight of the edges among them.</param>
/// <param name="Volume">The sum of their degrees.</param>
/// <param name="Squares">The sum of their squared degrees.</param>
internal readonly record struct Sums(double Size, double Inside, double Volume, double Squares)
{
    public double Pairs => Size * (Size - 1) / 2;

    /// <summary>
    /// P: the pairs, counted as more where degrees are uneven. Few empty pairs are evidence only if all pairs are alike,
    /// and uneven degrees fill some by themselves.
    /// </summary>
    public double EvenPairs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            double unevenness = Size * Squares / (Volume * Volume);
            return Pairs * unevenness * unevenness;
        }
    }

    /// <summary>s: one over the members' mean degree, and at most 1.</summary>
    public double Sparseness => Size < Volume ? Size / Volume : 1;

    /// <summary>The weight of the edges that leave the set.</summary>
    public double Boundary => Volume - (2 * Inside);

    /// <summary>One node. Without edges it has no bearing on any community, and counts for nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sums OfNode(double degree) => new(degree > 0 ? 1 : 0, 0, degree, degree * degree);

    /// <summary>A set of nodes. The marks must be clear, and are left so.</summary>
    public static Sums Of(Adjacency graph, int[] members, byte[] marks)
    {
        Sums sums = default;
        foreach (int member in members)
        {
            sums = sums.With(OfNode(graph.Degrees[member]), graph.WeightInto(member, marks));
            marks[member] = 1;
        }

        foreach (int member in members) marks[member] = 0;
        return sums;
    }

    /// <summary>The weight of the edges that would leave the set by chance, in a graph with these sums.</summary>
    public double BoundaryByChance(in Sums whole) => Volume * (1 - (Volume / whole.Volume));

    /// <summary>The union with a disjoint set, given the weight of the edges between the two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sums With(in Sums other, double link) =>
        new(Size + other.Size, Inside + other.Inside + link, Volume + other.Volume, Squares + other.Squares);

    /// <summary>What is left without a part, given the weight of the edges between the part and the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sums Without(in Sums part, double link) => Size == part.Size
        ? default
        : new(Size - part.Size, Inside - part.Inside - link, Volume - part.Volume, Squares - part.Squares);
}
