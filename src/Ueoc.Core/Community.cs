namespace Ueoc.Core;

/// <summary>A set of nodes, with its measures in its graph.</summary>
public sealed class Community
{
    /// <summary>One community can continue another if they share this much of their members taken together.</summary>
    internal const double LeastLikeness = 0.5;

    internal Community(int[] nodes, double[] strengths, double volume, double boundary, double conductance)
    {
        Nodes = nodes;
        StrengthOf = strengths;
        Volume = volume;
        Boundary = boundary;
        Conductance = conductance;
    }

    /// <summary>The members' numbers in the graph, ascending.</summary>
    public IReadOnlyList<int> Members => Array.AsReadOnly(Nodes);

    /// <summary>For each member, the share of its edges, by weight, that lead into the community.</summary>
    public IReadOnlyList<double> Strengths => Array.AsReadOnly(StrengthOf);

    /// <summary>The sum of the members' degrees, by weight.</summary>
    public double Volume { get; }

    /// <summary>The weight of the edges that leave the community.</summary>
    public double Boundary { get; }

    /// <summary>The boundary over the smaller of its volume and the rest's, and 0 without a boundary. Lower is better.</summary>
    public double Conductance { get; }

    internal int[] Nodes { get; }

    internal double[] StrengthOf { get; }

    /// <summary>The set that was measured. Where only some nodes are members, it also has the others that belong with them.</summary>
    internal Community Whole
    {
        get => field ?? this;
        private init;
    }

    /// <summary>The community of some of these nodes, with the measures of all.</summary>
    internal Community Of(int[] members) =>
        new(members, Array.ConvertAll(members, StrengthOfMember), Volume, Boundary, Conductance) { Whole = this };

    internal double StrengthOfMember(int node) => StrengthOf[Array.BinarySearch(Nodes, node)];
}
