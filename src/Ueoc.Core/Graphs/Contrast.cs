namespace Ueoc.Core.Graphs;

/// <summary>How a search reads a graph's weights: how far apart it takes light and heavy edges to be.</summary>
internal enum Contrast
{
    /// <summary>The square root. It suits counts of events, which add noise to what the edges say.</summary>
    Soft,

    /// <summary>The square. It suits graphs where nearly all pairs are joined, or the edges say nothing.</summary>
    Sharp,
}
