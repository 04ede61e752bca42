namespace Ueoc.Core.Graphs;

/// <summary>Takes nodes and edges as a file lists them.</summary>
internal interface IEdgeSink
{
    void AddNode(ReadOnlySpan<char> name);

    void AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight);
}
