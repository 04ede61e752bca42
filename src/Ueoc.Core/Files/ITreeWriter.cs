namespace Ueoc.Core.Files;

/// <summary>Exports something about a result, or about each partition's in turn.</summary>
internal interface ITreeWriter
{
    void Write(CoverTree tree, string? partition = null);
}
