namespace Ueoc.Core.Files.Exports;

/// <summary>Writes who joined and left what.</summary>
internal sealed class ChangeWriter(TableOpener open, Extras extras)
    : TableExport(open, ["node", "community", "change", .. extras.OfNodes, extras.Level ? "level" : null]), ITreeWriter
{
    public void Write(CoverTree tree, string? partition = null) => Write(tree.Changes.Select(change => (partition, change)));

    public void Write(IEnumerable<(string? Partition, MembershipChange Change)> changes) => Table.Write(changes.Select(RowOf));

    private static object?[] RowOf((string? Partition, MembershipChange Change) own) =>
        [own.Change.Node, own.Change.Community, own.Change.Joined ? "joined" : "left", own.Partition, own.Change.Label, own.Change.Level];
}
