using Ueoc.Core.Graphs;

namespace Ueoc.Core.Search;

/// <summary>How hard a search tries. A small graph takes a moment, and so is searched from several starts.</summary>
/// <param name="GrowsFreely">Whether it also starts from single nodes.</param>
/// <param name="Rescues">How many rescues it tries, from other seeds each.</param>
/// <param name="Regroups">Whether clusters of nodes move, if the graph is sparse.</param>
internal sealed record Effort(bool GrowsFreely, int Rescues, bool Regroups)
{
    public const int SmallGraphEdges = 1 << 17;

    /// <summary>In a graph of so many nodes, scattered moves cost more than longer walks, so seeds' walks widen.</summary>
    public const int ManyNodes = 1 << 18;

    // A large graph can have thousands of small communities, whose moments add up. So many do not.
    private const int Few = 16;

    // Near the edge of what can be detected, one rescue in a few succeeds.
    private static readonly Effort Thorough = new(GrowsFreely: true, Rescues: 3, Regroups: true);
    private static readonly Effort Quick = new(GrowsFreely: false, Rescues: 1, Regroups: false);

    public static bool IsSmall(Adjacency graph) => graph.EdgeCount <= SmallGraphEdges;

    public static Effort For(Adjacency graph) => IsSmall(graph) ? Thorough : Quick;

    /// <summary>The effort for one of a graph's communities, as a graph of its own.</summary>
    public static Effort ForPart(Adjacency part, Adjacency whole)
    {
        bool isOneOfMany = !IsSmall(whole) && IsSmall(part) && (long)Few * part.EdgeCount < whole.EdgeCount;
        return isOneOfMany ? Quick with { GrowsFreely = true, Rescues = Rescue.HasRoomIn(part) ? 1 : 0 } : For(part);
    }
}
