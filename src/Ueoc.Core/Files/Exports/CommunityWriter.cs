using Ueoc.Core.Model;

namespace Ueoc.Core.Files.Exports;

/// <summary>Writes a row for each community.</summary>
internal sealed class CommunityWriter(TableOpener open, Extras extras)
    : TableExport(open, "id", "caption", "size", "conductance", "evidence", "level", "parent", extras.Partition ? "partition" : null, "significant")
{
    protected override IEnumerable<object?[]> Rows(CoverTree tree, string? partition)
    {
        foreach (var placed in tree.All)
        {
            var certainty = Evidence.OfEach(placed.Level.Cover)[placed.Index];
            yield return
            [
                placed.Id, placed.Level.Captions[placed.Index], placed.Community.Nodes.Length, placed.Community.Conductance,
                certainty.Evidence, placed.Level.Number, placed.ParentId, partition, certainty.IsSignificant,
            ];
        }
    }
}
