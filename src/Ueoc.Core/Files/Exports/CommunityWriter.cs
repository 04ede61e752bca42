namespace Ueoc.Core.Files.Exports;

/// <summary>Writes a row for each community.</summary>
internal sealed class CommunityWriter(TableOpener open, Extras extras) : TableExport(open, ColumnsWith(extras)), IRowWriter
{
    public bool Describes => true;

    /// <summary>Users' names by id, for a result that does not carry them.</summary>
    public IReadOnlyDictionary<long, string>? Names { get; set; }

    public void Write(IEnumerable<ExportedCommunity> communities) => Table.Write(communities.Select(own => (object?[])
    [
        own.Id, own.Caption, own.Size, own.Conductance, own.Evidence, own.Level, own.Parent,
        own.PartitionText, own.IsSignificant, own.Group, own.Name ?? Names?.GetValueOrDefault(own.Id),
    ]));

    private static string?[] ColumnsWith(Extras extras) =>
    [
        "id", "caption", "size", "conductance", "evidence", "level", "parent",
        extras.Partition ? "partition" : null, "significant", extras.Group ? "group" : null, extras.IsOfJob ? "name" : null,
    ];
}
