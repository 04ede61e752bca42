namespace Ueoc.Core.Files.Formats;

/// <summary>The formats that are read, in the order in which they are tried.</summary>
internal static class GraphFormats
{
    private static readonly Format[] Documents =
    [
        new("gexf", input => new GexfReader(input)),
        new("graphml", input => new GraphMlReader(input)),
        new("gml", input => new GmlReader(input)),
        new("json", input => new JsonReader(input)),
        new("mtx", input => new MatrixMarketReader(input), "matrixmarket"),
        new("pajek", input => new PajekReader(input), "net"),
    ];

    private static readonly Format[] Tables =
    [
        new("apoc", input => new ApocCsvReader(input)),
        new("matrix", input => new MatrixReader(input)),
        new("sif", input => new SifReader(input), "triples"),
        new("adjlist", input => new AdjacencyListReader(input), "adjacency", "adjacencylist"),
        new("edges", input => new EdgeListReader(input, hasTwoSpaces: false), "edgelist", "csv", "tsv"),
        new("bipartite", input => new EdgeListReader(input, hasTwoSpaces: true)),
    ];

    public static IEnumerable<string> Names => Documents.Concat(Tables).Select(format => format.Name);

    public static IGraphReader ReaderFor(GraphInput input)
    {
        string? asked = input.Options.Format?.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();
        if (asked is not null && !asked.Equals(input.Container?.Name, StringComparison.OrdinalIgnoreCase)) return Named(asked, input);
        if (First(Documents, input) is { } reader) return reader;
        UnreadFormats.RefuseText(input.Opening, input.Messages);
        return First(Tables, input)!;
    }

    private static IGraphReader? First(Format[] formats, GraphInput input) =>
        formats.Select(format => format.Open(input)).FirstOrDefault(reader => reader.Recognises());

    private static IGraphReader Named(string asked, GraphInput input)
    {
        if (Documents.Concat(Tables).FirstOrDefault(format => format.Name == asked || format.Aliases.Contains(asked)) is { } known)
            return known.Open(input);
        throw input.Options.TableFiles.FirstOrDefault(file => file.Name.Equals(asked, StringComparison.OrdinalIgnoreCase)) is { } other
            ? input.Messages.Error($"this is not {other.Name}. Leave --input-format out.")
            : new InputException($"There is no input format {Wording.Quote(asked)}. Give one of: {string.Join(", ", Names)}.");
    }

    private sealed record Format(string Name, Func<GraphInput, IGraphReader> Open, params string[] Aliases);
}
