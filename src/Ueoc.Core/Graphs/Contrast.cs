namespace Ueoc.Core.Graphs;

/// <summary>How a search reads a graph's weights: how far apart it takes light and heavy edges to be.</summary>
internal enum Contrast
{
    /// <summary>Nearly alike. It suits weights that add noise to what the edges say.</summary>
    Soft,

    /// <summary>Only edges that are heavy for their ends count. It suits graphs whose edges alone say little.</summary>
    Sharp,
}
