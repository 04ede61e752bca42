using Ueoc.Core.Model;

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

/// <summary>Exports a tree's communities or a job's stored ones, through the same rows. It may go through them more than once.</summary>
internal interface IRowWriter : ITreeWriter
{
    /// <summary>Whether it writes the communities' captions and evidence.</summary>
    bool Describes => false;

    void Write(IEnumerable<ExportedCommunity> communities);

    void ITreeWriter.Write(CoverTree tree, string? partition) => Write(ExportedCommunity.Of(tree, partition, Describes ? Evidence.OfEach : null));
}

/// <summary>Which of the optional columns an export has.</summary>
internal readonly record struct Extras(bool Partition = false, bool Label = false, bool Level = false, bool Caption = false)
{
    /// <summary>Whether the nodes are a database's. Programs find those again by the key in a graph file's label.</summary>
    public bool IsOfJob { get; init; }

    /// <summary>Whether some groups are known.</summary>
    public bool Group { get; init; }

    /// <summary>Whether any membership is pinned.</summary>
    public bool Pinned { get; init; }

    /// <summary>The columns that tell nodes of the same name apart.</summary>
    public string?[] OfNodes => [Partition ? "partition" : null, Label ? "label" : null];
}
