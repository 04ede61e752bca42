using Ueoc.Core.Graphs;

namespace Ueoc.Core.Walks;

/// <summary>One walk and sweep for each thread, made when first needed.</summary>
internal sealed class Walkers(Adjacency graph, int threads)
{
    private readonly (Unfolding, Extraction)?[] _byThread = new (Unfolding, Extraction)?[threads];

    public (Unfolding Walk, Extraction Extraction) this[int thread] => _byThread[thread] ??= (new Unfolding(graph), new Extraction(graph));
}
