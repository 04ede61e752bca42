namespace Ueoc.Core.Files.Exports;

/// <summary>Writes who joined and left what.</summary>
internal sealed class ChangeWriter(TableOpener open, Extras extras)
    : TableExport(open, ["node", "community", "change", .. extras.OfNodes, extras.Level ? "level" : null])
{
    protected override IEnumerable<object?[]> Rows(CoverTree tree, string? partition) => tree.Changes.Select(change =>
        (object?[])[change.Node, change.Community, change.Joined ? "joined" : "left", partition, change.Label, change.Level]);
}
