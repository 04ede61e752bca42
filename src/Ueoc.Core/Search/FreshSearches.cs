using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>
/// Remembers the searches from scratch that warm starts have made on one graph. An incremental run takes several rounds,
/// and each would find the same.
/// </summary>
internal sealed class FreshSearches
{
    private readonly Dictionary<Contrast, Partition> _found = [];
    private Adjacency? _graph;

    public Partition Of(Adjacency graph, Contrast contrast, Func<Partition> search)
    {
        if (graph != _graph) _found.Clear();
        _graph = graph;
        return _found.GetValueOrDefault(contrast) ?? (_found[contrast] = search());
    }
}
