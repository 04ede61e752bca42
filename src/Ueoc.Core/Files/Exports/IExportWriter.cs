namespace Ueoc.Core.Files.Exports;

/// <summary>Writes one file of results.</summary>
internal interface IExportWriter
{
    /// <summary>Call after the last write.</summary>
    void Finish();
}

/// <summary>Exports something about a result, or about each partition's in turn.</summary>
internal interface ITreeWriter : IExportWriter
{
    void Write(CoverTree tree, string? partition = null);
}

/// <summary>Exports something about a job's stored communities, which it may go through more than once.</summary>
internal interface IStoredWriter : IExportWriter
{
    void Write(IEnumerable<ExportedCommunity> communities);
}

/// <summary>Which of the optional columns an export has.</summary>
internal readonly record struct Extras(bool Partition = false, bool Label = false, bool Level = false, bool Caption = false)
{
    /// <summary>Whether the nodes are a database's. Programs find those again by the key in a graph file's label.</summary>
    public bool IsOfJob { get; init; }

    /// <summary>The columns that tell nodes of the same name apart.</summary>
    public string?[] OfNodes => [Partition ? "partition" : null, Label ? "label" : null];
}
