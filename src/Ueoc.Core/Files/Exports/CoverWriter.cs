namespace Ueoc.Core.Files.Exports;

/// <summary>Writes a row for each membership.</summary>
internal sealed class CoverWriter(TableOpener open, Extras extras = default) : TableExport(open, ColumnsWith(extras)), IRowWriter
{
    private static readonly object True = true, False = false;

    public void Write(IEnumerable<ExportedCommunity> communities) => Table.Write(communities.SelectMany(RowsOf));

    private static IEnumerable<object?[]> RowsOf(ExportedCommunity community)
    {
        long? id = community.Id == Cover.NoId ? null : community.Id;

        // One row is filled again for each member, since there may be millions.
        object?[] row = [null, id, null, null, null, community.PartitionText, null, community.Level, community.Parent, null, community.Group, null];
        foreach (var member in community.Members)
        {
            (row[0], row[6], row[9]) = (member.Node, member.Label, member.Caption);
            (row[2], row[3], row[11]) = (member.Strength, Boxed(member.IsPrimary), Boxed(member.IsPinned));

            // A writer formats a cell again only if it is another object than the one above.
            if (row[4] as double? != member.Conductance) row[4] = member.Conductance;
            yield return row;
        }
    }

    private static object? Boxed(bool? flag) => flag is null ? null : flag.Value ? True : False;

    private static string?[] ColumnsWith(Extras extras) =>
    [
        "node", "community", "strength", "primary", "conductance", .. extras.OfNodes,
        extras.Level ? "level" : null, extras.Level ? "parent" : null, extras.Caption ? "caption" : null,
        extras.Group ? "group" : null, extras.Pinned ? "pinned" : null,
    ];
}
