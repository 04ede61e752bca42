namespace Ueoc.Core.Files.Formats;

/// <summary>One format's reader, made for one file.</summary>
internal interface IGraphReader
{
    /// <summary>Whether the file's beginning is of this format. It consumes nothing.</summary>
    bool Recognises();

    void Read(GraphDraft graph);
}
