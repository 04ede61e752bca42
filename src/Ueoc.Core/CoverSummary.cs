using Ueoc.Core.Model;

namespace Ueoc.Core;

/// <summary>The counts and measures of a cover.</summary>
/// <param name="Nodes">The nodes of the graph.</param>
/// <param name="Edges">Its undirected edges, after merging parallel ones and dropping loops.</param>
/// <param name="Communities">The communities.</param>
/// <param name="Memberships">The sum of their sizes.</param>
/// <param name="OverlappingNodes">The nodes in two or more.</param>
/// <param name="Outliers">The nodes in none.</param>
/// <param name="AverageConductance">The mean of the communities' conductances. Lower is better.</param>
/// <param name="ExtendedModularity">Modularity, with each node shared among its communities. Higher is better.</param>
public sealed record CoverSummary(
    long Nodes,
    long Edges,
    long Communities,
    long Memberships,
    long OverlappingNodes,
    long Outliers,
    double AverageConductance,
    double ExtendedModularity)
{
    /// <summary>The communities that are significant. Runs recorded before 0.3.0 do not say.</summary>
    public long? SignificantCommunities { get; init; }

    /// <summary>The nodes that are only evidence.</summary>
    internal long NonMembers { get; init; }

    /// <summary>The nodes that could be members.</summary>
    internal long Candidates => Nodes - NonMembers;

    internal static CoverSummary Nothing { get; } = new(0, 0, 0, 0, 0, 0, 0, 0) { SignificantCommunities = 0 };

    /// <summary>The figures under their names in summaries and run records.</summary>
    internal (string Name, object? Value)[] Named =>
    [
        ("nodes", Nodes),
        ("edges", Edges),
        ("communities", Communities),
        ("memberships", Memberships),
        ("overlappingNodes", OverlappingNodes),
        ("outliers", Outliers),
        ("averageConductance", AverageConductance),
        ("extendedModularity", ExtendedModularity),
        ("significantCommunities", SignificantCommunities),
    ];

    /// <summary>Counts and measures a cover.</summary>
    public static CoverSummary Of(Cover cover)
    {
        var nodes = Enumerable.Range(0, cover.Graph.NodeCount);
        return new CoverSummary(
            cover.Graph.NodeCount,
            cover.Graph.EdgeCount,
            cover.Communities.Count,
            cover.Memberships.Count,
            nodes.Count(node => cover.CommunitiesOf(node).Length > 1),
            cover.Outliers.Count(),
            Measures.AverageConductance(cover),
            Measures.ExtendedModularity(cover))
        {
            SignificantCommunities = Evidence.OfEach(cover).Count(certainty => certainty.IsSignificant),
            NonMembers = cover.Graph.NodeCount - cover.Graph.MemberCount,
        };
    }

    /// <summary>Two disjoint covers together: AC weighted by communities, EQ by edges.</summary>
    internal CoverSummary Plus(CoverSummary other) => new(
        Nodes + other.Nodes,
        Edges + other.Edges,
        Communities + other.Communities,
        Memberships + other.Memberships,
        OverlappingNodes + other.OverlappingNodes,
        Outliers + other.Outliers,
        ((AverageConductance * Communities) + (other.AverageConductance * other.Communities)) / Math.Max(1, Communities + other.Communities),
        ((ExtendedModularity * Edges) + (other.ExtendedModularity * other.Edges)) / Math.Max(1, Edges + other.Edges))
    {
        SignificantCommunities = SignificantCommunities + other.SignificantCommunities,
        NonMembers = NonMembers + other.NonMembers,
    };
}
