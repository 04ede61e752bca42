namespace Ueoc.Core.Files.Exports;

/// <summary>Writes a row for each membership.</summary>
internal sealed class CoverWriter(TableOpener open, Extras extras = default) : TableExport(open, ColumnsWith(extras)), ITreeWriter, IStoredWriter
{
    public void Write(CoverTree tree, string? partition = null) => Table.Write(Rows(tree, partition));

    public void Write(IEnumerable<ExportedCommunity> communities) => Table.Write(
        from own in communities
        let partition = own.PartitionText
        from member in own.Members
        select (object?[])
            [member.Node, own.Id, member.Strength, member.IsPrimary, member.Conductance, partition, member.Label, own.Level, own.Parent]);

    private static IEnumerable<object?[]> Rows(CoverTree tree, string? partition)
    {
        var graph = tree.Graph;
        foreach (var placed in tree.All)
        {
            // One row is filled again for each member, since there may be millions.
            var community = placed.Community;
            var cover = placed.Level.Cover;
            object?[] row = [null, placed.Id, null, null, community.Conductance, partition, null, placed.Level.Number, placed.ParentId, null];
            for (int place = 0; place < community.Nodes.Length; place++)
            {
                int node = graph.Names.Prefetching(community.Nodes, place);
                (row[0], row[6]) = graph.FullNameOf(node);
                row[9] = graph.CaptionOf(node);
                row[2] = community.StrengthOf[place];
                row[3] = cover.PrimaryOf(node) == placed.Index;
                yield return row;
            }
        }
    }

    private static string?[] ColumnsWith(Extras extras) =>
    [
        "node", "community", "strength", "primary", "conductance", .. extras.OfNodes,
        extras.Level ? "level" : null, extras.Level ? "parent" : null, extras.Caption ? "caption" : null,
    ];
}
