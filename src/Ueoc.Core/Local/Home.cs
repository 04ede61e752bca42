using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>A set of nodes as a random walker sees it.</summary>
internal readonly record struct Home(int Size, double Volume, double Boundary)
{
    /// <summary>The chance that a step from inside leaves: the conductance of any set under half of the graph.</summary>
    public double Leak => Boundary / Volume;

    /// <summary>The union with a disjoint set, given the weight of the edges between the two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Home With(in Home other, double link) => new(Size + other.Size, Volume + other.Volume, Boundary + other.Boundary - (2 * link));

    /// <summary>What is left without a part, given the weight of the edges between the part and the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Home Without(in Home part, double link) =>
        Size == part.Size ? default : new(Size - part.Size, Volume - part.Volume, Boundary - part.Boundary + (2 * link));

    /// <summary>
    /// This set's term in the length of a description of a walk (the map equation of Rosvall and Bergstrom, 2008).
    /// The whole length adds <see cref="XLogX"/> of the sum of all boundaries. It weighs a low conductance against size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Length(double fineness) => XLogX((Volume * fineness) + Boundary) - (2 * XLogX(Boundary));

    /// <summary>The description's length for each unit of volume, if the whole graph were divided into sets like this one.</summary>
    public double Rate(double graphVolume, double fineness) =>
        (Length(fineness) / Volume) + (Boundary > 0 ? Leak * Math.Log(Leak * graphVolume) : 0);

    /// <summary>Whether a random graph would offer as dense a set: its inner edges say less than it takes to name its members.</summary>
    public bool CouldBeChance(Adjacency graph)
    {
        double perEdge = graph.Volume / graph.EdgeCount;
        double evidence = Surprise((Volume - Boundary) / perEdge, Volume * Volume / graph.Volume / perEdge);
        return evidence < Size * (1 + Math.Log((double)graph.NodeCount / Size));
    }

    /// <summary>How unlikely it is to see so many edges where so few are expected, as a Poisson log-likelihood ratio.</summary>
    public static double Surprise(double seen, double expected) =>
        seen <= expected ? 0 : (seen * Math.Log(seen / Math.Max(expected, 1e-9))) - seen + expected;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double XLogX(double x) => x > 0 ? x * Math.Log(x) : 0;
}
