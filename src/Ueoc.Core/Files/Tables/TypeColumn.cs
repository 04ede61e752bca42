using Ueoc.Core.Graphs;

namespace Ueoc.Core.Files.Tables;

/// <summary>Chooses the column of the relationships' types, and reads it.</summary>
/// <param name="index">The column, or -1 for none.</param>
internal sealed class TypeColumn(int index)
{
    private readonly HashSet<string> _known = new(StringComparer.Ordinal);

    public int Index => index;

    public static TypeColumn Of(Layout layout, GraphInput input)
    {
        var candidates = Candidates(layout.Header, layout.Source.Index, layout.Target.Index).Where(column => column >= 0);
        var others = candidates.Select(column => layout.Columns[column]).Except([layout.Source, layout.Target]);
        return new TypeColumn((layout.Flagged(input.Options.Type, "--type-column") ?? others.FirstOrDefault(HoldsTypes))?.Index ?? -1);
    }

    /// <summary>The columns that are named like types, and a relation between the ends.</summary>
    public static IEnumerable<int> Candidates(string[]? header, int source, int target)
    {
        string[] names = ["type", "relationship_type", "rel_type", "edge_type", "relationship", "relation", "predicate", "interaction"];
        int[] named = header is null ? [] : Array.ConvertAll(names, name => Headers.IndexOf(header, name));
        bool isBetweenEnds = target == source + 2 && (header is null ? source == 0 : ColumnNames.IsRelation(header[source + 1]));
        return isBetweenEnds ? [.. named, source + 1] : named;
    }

    public string? Read(Row row)
    {
        if (index < 0 || Cells.IsNull(row[index])) return null;
        if (_known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(row[index], out string? known)) return known;
        string type = row[index].ToString();
        if (_known.Count <= TypedEdges.MostTypes) _known.Add(type);
        return type;
    }

    // Gephi's column Type says only whether an edge is directed.
    private static bool HoldsTypes(Column column) =>
        !column.Values.TrueForAll(cell => cell.ToUpperInvariant() is "DIRECTED" or "UNDIRECTED" or "MUTUAL");
}
