namespace Ueoc.Core.Files.Formats;

/// <summary>The formats that are read, in the order in which they are tried.</summary>
internal static class GraphFormats
{
    private static readonly string[] Ends = ["--source", "--target"], Attributes = ["--weight", "--type-column"];
    private static readonly string[] Header = ["--header", "--no-header"];

    private static readonly Format[] Documents =
    [
        new("gexf", input => new XmlGraphReader(input, isGexf: true), Attributes),
        new("graphml", input => new XmlGraphReader(input, isGexf: false), Attributes),
        new("gml", input => new GmlReader(input), Attributes),
        new("json", input => new JsonReader(input), [.. Ends, .. Attributes]),
        new("mtx", input => new MatrixMarketReader(input), [], "matrixmarket"),
        new("pajek", input => new PajekReader(input), [], "net"),
    ];

    private static readonly Format[] Tables =
    [
        new("apoc", input => new ApocCsvReader(input), [.. Attributes, "--header"]),
        new("matrix", input => new MatrixReader(input), Header),
        new("sif", input => new SifReader(input), Header, "triples"),
        new("adjlist", input => new AdjacencyListReader(input), Header, "adjacency", "adjacencylist"),
        new("edges", input => new EdgeListReader(input, hasTwoSpaces: false), [.. Ends, .. Attributes, .. Header], "edgelist", "csv", "tsv"),
        new("bipartite", input => new EdgeListReader(input, hasTwoSpaces: true), [.. Ends, .. Attributes, .. Header]),
    ];

    public static IEnumerable<string> Names => Documents.Concat(Tables).Select(format => format.Name);

    public static IGraphReader ReaderFor(GraphInput input)
    {
        var format = FormatOf(input);
        input.Ignore($"the format {format.Name}", [.. Ends.Concat(Attributes).Concat(Header).Except(format.Flags)]);
        input.Ignore(input.Container?.Name ?? "text", input.Container?.UnusedFlags ?? ["--sheet"]);
        return format.Open(input);
    }

    private static Format FormatOf(GraphInput input)
    {
        string? asked = input.Options.Format?.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();
        if (asked is not null && !asked.Equals(input.Container?.Name, StringComparison.OrdinalIgnoreCase)) return Named(asked, input);
        if (Array.Find(Documents, Fits) is { } document) return document;
        UnreadFormats.RefuseText(input.Opening, input.Messages);
        return Tables.First(Fits);

        bool Fits(Format format) => format.Open(input).Recognises();
    }

    private static Format Named(string asked, GraphInput input)
    {
        if (Documents.Concat(Tables).FirstOrDefault(format => format.Name == asked || format.Aliases.Contains(asked)) is { } known) return known;
        throw input.Options.TableFiles.FirstOrDefault(file => file.Name.Equals(asked, StringComparison.OrdinalIgnoreCase)) is { } other
            ? input.Messages.Error($"this is not {other.Name}. Leave --input-format out.")
            : new InputException($"There is no input format {Wording.Quote(asked)}. Give one of: {string.Join(", ", Names)}.");
    }

    private sealed record Format(string Name, Func<GraphInput, IGraphReader> Open, string[] Flags, params string[] Aliases);
}
