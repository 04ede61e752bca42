namespace Ueoc.Neo4j.Reading;

/// <summary>Takes the nodes and edges of one subgraph as they stream in. An edge may name a node that is admitted later, or never.</summary>
internal interface IGraphSink
{
    int SlotOf(long id);

    /// <summary>Makes an id a node of the graph. It has no labels where they were not read.</summary>
    void Admit(long id, object? key, string[] labels);

    /// <summary>The weight and the type are null where they were not read.</summary>
    void AddEdge(int source, int target, Weight? weight, string? type);
}

/// <summary>The sinks of one read.</summary>
internal interface IGraphSinks
{
    /// <summary>The sink for nodes with this value of the partitioning property, or null if they are not wanted.</summary>
    IGraphSink? For(object? partition);
}

/// <summary>Where a job's selection comes from: labels and types, or a query.</summary>
internal interface IGraphSource
{
    /// <summary>Into about how many groups its partitions are cut. Each group costs the server one pass over the selection.</summary>
    int Shares { get; }

    /// <summary>Each value of the partitioning property, null included, and how much has it.</summary>
    Task<List<PartitionSize>> SurveyAsync(CancellationToken cancellation);

    /// <summary>The ids of all selected nodes.</summary>
    Task<long[]> IdsAsync(CancellationToken cancellation);

    /// <summary>Streams some partitions, or with null all of the selection. A read that starts over asks for new sinks.</summary>
    Task<T> ReadAsync<T>(object[]? partitions, Func<T> newSinks, CancellationToken cancellation)
        where T : IGraphSinks;
}

/// <summary>How much of a selection has a value of the partitioning property. <c>Examples</c> are the ids of some such nodes.</summary>
internal sealed record PartitionSize(object? Value, long Nodes, long Edges, long[] Examples);
