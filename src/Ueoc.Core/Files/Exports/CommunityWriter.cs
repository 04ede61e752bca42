using Ueoc.Core.Model;

namespace Ueoc.Core.Files.Exports;

/// <summary>Writes a row for each community.</summary>
internal sealed class CommunityWriter(TableOpener open, Extras extras)
    : TableExport(open, "id", "caption", "size", "conductance", "evidence", "level", "parent", extras.Partition ? "partition" : null, "significant"),
    ITreeWriter,
    IStoredWriter
{
    public void Write(CoverTree tree, string? partition = null) => Table.Write(Rows(tree, partition));

    public void Write(IEnumerable<ExportedCommunity> communities) => Table.Write(communities.Select(own => (object?[])
        [own.Id, own.Caption, own.Size, own.Conductance, own.Evidence, own.Level, own.Parent, own.PartitionText, own.IsSignificant]));

    private static IEnumerable<object?[]> Rows(CoverTree tree, string? partition)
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
