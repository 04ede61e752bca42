using Ueoc.Core.Graphs;

namespace Ueoc.Core.Files.Tables;

/// <summary>Chooses the column of the relationships' types, and reads it.</summary>
internal sealed class TypeColumn
{
    private readonly int _column;
    private readonly HashSet<string> _known = new(StringComparer.Ordinal);

    /// <param name="column">The column, or -1 for none.</param>
    public TypeColumn(int column) => _column = column;

    public static TypeColumn Of(Layout layout, GraphInput input)
    {
        if (layout.Column(input.Options.Type, "--type-column") is { } given) return new TypeColumn(given);
        string[] names = ["type", "relationship_type", "rel_type", "edge_type", "relationship", "relation", "predicate", "interaction"];
        int[] named = layout.Header is null ? [] : Array.ConvertAll(names, name => Headers.IndexOf(layout.Header, name));
        bool isBetweenEnds = layout is { Source: 0, Target: 2 } && (layout.Header is null || ColumnNames.IsRelation(layout.Header[1]));
        return new TypeColumn(named.Append(isBetweenEnds ? 1 : -1).FirstOrDefault(column => HoldsTypes(layout, column), -1));
    }

    public string? Read(Row row)
    {
        if (_column < 0 || Cells.IsNull(row[_column])) return null;
        if (_known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(row[_column], out string? known)) return known;
        string type = row[_column].ToString();
        if (_known.Count <= TypedEdges.MostTypes) _known.Add(type);
        return type;
    }

    // Gephi's column Type says only whether an edge is directed.
    private static bool HoldsTypes(Layout layout, int column) =>
        column >= 0 && column != layout.Source && column != layout.Target
        && !layout.Data.TrueForAll(row => row[column].ToUpperInvariant() is "DIRECTED" or "UNDIRECTED" or "MUTUAL" or "");
}
