using Ueoc.Core.Graphs;

namespace Ueoc.Core.Files.Tables;

/// <summary>Chooses the column of the relationships' types, and reads it.</summary>
internal sealed class TypeColumn
{
    private readonly int _column;
    private readonly HashSet<string> _known = new(StringComparer.Ordinal);

    /// <param name="column">The column, or -1 for none.</param>
    public TypeColumn(int column) => _column = column;

    /// <summary>The chosen column, or -1.</summary>
    public int Column => _column;

    public static TypeColumn Of(Layout layout, GraphInput input)
    {
        if (layout.Column(input.Options.Type, "--type-column") is { } given) return new TypeColumn(given);
        return new TypeColumn(Candidates(layout.Header, layout.Source, layout.Target).FirstOrDefault(column => HoldsTypes(layout, column), -1));
    }

    /// <summary>The columns that are named like types, and a relation between the ends.</summary>
    public static IEnumerable<int> Candidates(string[]? header, int source, int target)
    {
        string[] names = ["type", "relationship_type", "rel_type", "edge_type", "relationship", "relation", "predicate", "interaction"];
        int[] named = header is null ? [] : Array.ConvertAll(names, name => Headers.IndexOf(header, name));
        bool isBetweenEnds = (source, target) == (0, 2) && (header is null || ColumnNames.IsRelation(header[1]));
        return isBetweenEnds ? [.. named, 1] : named;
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
