using Ueoc.Core.Graphs;

namespace Ueoc.Core.Search;

/// <summary>
/// How hard a search tries. Every graph has the same budget, and one try costs as many edges as the graph has. The first tries
/// go to attempts, the next to a second start, and the last to regrouping. So a growing graph gives them up one at a time.
/// </summary>
/// <param name="Tries">How many the budget pays for.</param>
internal sealed record Effort(double Tries)
{
    // Near the edge of what can be detected, one attempt in a few succeeds.
    private const int MostAttempts = 3;
    private const int AllTries = MostAttempts + 2;

    // In edges. A graph that can afford all tries takes a moment.
    private const double Budget = AllTries << 17;

    /// <summary>How often to attempt a step that may fail.</summary>
    public int Attempts => (int)Math.Min(Tries, MostAttempts);

    /// <summary>Whether the search also starts from single nodes.</summary>
    public bool GrowsFreely => Tries >= MostAttempts + 1;

    /// <summary>Whether the budget pays for all tries.</summary>
    public bool IsFull => Tries >= AllTries;

    /// <summary>The share of them that it pays for. That is over 1 in a small graph.</summary>
    public double Share => Tries / AllTries;

    public static Effort For(long edges) => new(Budget / edges);

    public static Effort For(Adjacency graph) => For(graph.EdgeCount);
}
