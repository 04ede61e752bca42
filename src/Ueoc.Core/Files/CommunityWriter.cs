using Ueoc.Core.Explaining;

namespace Ueoc.Core.Files;

/// <summary>Writes a row for each community.</summary>
internal sealed class CommunityWriter(TextWriter output, bool asJson, Extras extras) : ITreeWriter
{
    private readonly TableWriter _table =
        new(output, asJson, "id", "caption", "size", "conductance", "evidence", "level", "parent", extras.Partition ? "partition" : null);

    public void Write(CoverTree tree, string? partition = null)
    {
        var evidence = new Evidence(tree.Graph);
        _table.Write(tree.All.Select(placed => (object?[])
        [
            placed.Id, placed.Level.Captions[placed.Index], placed.Community.Nodes.Length, placed.Community.Conductance,
            Math.Round(evidence.Of(placed.Community), 2), placed.Level.Number, placed.ParentId, partition,
        ]));
    }
}
