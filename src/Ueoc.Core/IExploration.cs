namespace Ueoc.Core;

/// <summary>The search for one node's community in a graph that is fetched a few nodes at a time.</summary>
internal interface IExploration
{
    /// <summary>
    /// Once nothing more is wanted, a cover that holds the community, and the id of each node of its graph. Null if only
    /// the whole graph can tell.
    /// </summary>
    (Cover Cover, long[] NodeIds)? Result { get; }

    /// <summary>Takes a node with all its edges, in either direction.</summary>
    void Add(long id, NodeName name, List<(long Id, double? Weight)> row);

    /// <summary>The nodes to fetch next, or none.</summary>
    long[] Wanted(CancellationToken cancellation);
}
