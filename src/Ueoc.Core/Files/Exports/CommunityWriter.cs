using Ueoc.Core.Model;

namespace Ueoc.Core.Files.Exports;

/// <summary>Writes a row for each community.</summary>
internal sealed class CommunityWriter(TableOpener open, Extras extras)
    : TableExport(open, "id", "caption", "size", "conductance", "evidence", "level", "parent", extras.Partition ? "partition" : null)
{
    protected override IEnumerable<object?[]> Rows(CoverTree tree, string? partition)
    {
        var evidence = new Evidence(tree);
        return tree.All.Select(placed => (object?[])
        [
            placed.Id, placed.Level.Captions[placed.Index], placed.Community.Nodes.Length, placed.Community.Conductance,
            Math.Round(evidence.Of(placed.Community), 2), placed.Level.Number, placed.ParentId, partition,
        ]);
    }
}
