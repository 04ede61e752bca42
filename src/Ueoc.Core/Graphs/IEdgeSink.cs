namespace Ueoc.Core.Graphs;

/// <summary>Takes nodes and edges as a file lists them.</summary>
internal interface IEdgeSink
{
    bool AreNamesAscii { get; }

    void AddNode(ReadOnlySpan<char> name);

    void AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight, string? type);

    /// <summary>The names so far, in the order in which they came.</summary>
    string[] Names();

    /// <summary>Replaces those names. Nodes that get the same one merge.</summary>
    void Rename(string[] names);

    void SetCaption(string name, string caption);

    /// <summary>The first label is the node's kind.</summary>
    void SetLabels(string name, string[] labels);
}
