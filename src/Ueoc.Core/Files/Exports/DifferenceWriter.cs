namespace Ueoc.Core.Files.Exports;

/// <summary>
/// Writes the rows that turn an earlier export into today's. Those that have left come first, so applying the rows in
/// order is right whether or not a consumer's key has the level.
/// </summary>
internal sealed class DifferenceWriter(TableOpener open, Extras extras, PreviousExport previous)
    : TableExport(open, ColumnsWith(extras, previous.Columns)), IRowWriter
{
    public void Write(IEnumerable<ExportedCommunity> communities)
    {
        bool[] stays = new bool[previous.Rows.Count];
        foreach (var (key, values) in communities.SelectMany(RowsOf))
        {
            if (PlaceOf(key, values) is >= 0 and var place) stays[place] = true;
        }

        var left = previous.Rows.Where((_, place) => !stays[place]);
        Table.Write(left.Select(row => RowOf(row.Key, "left", new MembershipValues { Level = row.Value.Level })));
        Table.Write(
            from row in communities.SelectMany(RowsOf)
            let place = PlaceOf(row.Key, row.Values)
            where place < 0 || !IsSame(previous.Rows.GetAt(place).Value, row.Values)
            select RowOf(row.Key, place < 0 ? "joined" : "updated", row.Values));
    }

    // A row that has left needs the columns that told it apart in the earlier export.
    private static string?[] ColumnsWith(Extras now, Extras before) =>
    [
        "node", "community", "change", "strength", "primary", "conductance",
        .. new Extras(now.Partition || before.Partition, now.Label || before.Label).OfNodes,
        now.Level || before.Level ? "level" : null, now.Level || before.Level ? "parent" : null,
        now.Group || before.Group ? "group" : null, now.Pinned || before.Pinned ? "pinned" : null,
    ];

    private static object?[] RowOf(MembershipKey key, string change, MembershipValues values) =>
    [
        key.Node, key.Community, change, values.Strength, values.IsPrimary, values.Conductance,
        key.Partition, key.Label, values.Level, values.Parent, values.Group, values.IsPinned,
    ];

    private IEnumerable<(MembershipKey Key, MembershipValues Values)> RowsOf(ExportedCommunity community)
    {
        string? partition = community.PartitionText;
        return community.Members.Select(member => (
            new MembershipKey(community.Id, member.Node, member.Label, partition),
            new MembershipValues(member.Strength, member.IsPrimary, member.Conductance, extras.Level ? community.Level : null, community.Parent)
            {
                Group = community.Group,
                IsPinned = member.IsPinned,
            }));
    }

    /// <summary>The earlier row of a membership, or -1. After a clean, an id can come back at another level, as another community.</summary>
    private int PlaceOf(MembershipKey key, MembershipValues now)
    {
        int place = previous.Rows.IndexOf(key);
        bool hasOtherLevel = place >= 0 && (previous.Rows.GetAt(place).Value.Level, now.Level) is ({ } before, { } level) && before != level;
        return hasOtherLevel ? -1 : place;
    }

    private bool IsSame(MembershipValues before, MembershipValues now) =>
        IsSame(before.Strength, now.Strength)
        && IsSame(before.Conductance, now.Conductance)
        && (before.IsPrimary, before.Level, before.Parent) == (now.IsPrimary, now.Level, now.Parent)
        && (before.Group ?? "", before.IsPinned ?? false) == (now.Group ?? "", now.IsPinned ?? false);

    private bool IsSame(double? before, double? now) =>
        before == now || (previous.IsRounded && TextTableWriter.Plain(before) == TextTableWriter.Plain(now));
}
