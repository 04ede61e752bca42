namespace Ueoc.Neo4j.Reading;

/// <summary>Keeps the ids of a query's nodes, and nothing else.</summary>
internal sealed class IdList : IGraphSinks, IGraphSink
{
    public List<long> Ids { get; } = [];

    public IGraphSink For(object? partition) => this;

    public int SlotOf(long id) => 0;

    public void Admit(long id, object? key, string[] labels) => Ids.Add(id);

    public void AddEdge(int source, int target, Weight? weight, string? type)
    {
    }
}
