using Ueoc.Core.Files;
using Ueoc.Core.Files.Formats;
using Ueoc.Core.Files.Tables;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>What to do where a graph file does not speak for itself.</summary>
public sealed record GraphFileOptions
{
    /// <summary>The column of one end, by name or by number from 1. By default it is recognised from the header, or is the first.</summary>
    public string? Source { get; init; }

    /// <summary>The column of the other end. By default it is recognised from the header, or is the second.</summary>
    public string? Target { get; init; }

    /// <summary>The column or attribute of the weight. By default one named <c>weight</c>, or a third column of numbers.</summary>
    public string? Weight { get; init; }

    /// <summary>Ignores any weights.</summary>
    public bool Unweighted { get; init; }

    /// <summary>Whether the first row is a header. By default this is worked out.</summary>
    public bool? Header { get; init; }

    /// <summary>The format, where the content does not settle it: a name that docs/files.md lists, such as <c>adjlist</c>.</summary>
    public string? Format { get; init; }

    /// <summary>The paths of tables with a row for each node, which give captions and add nodes without edges.</summary>
    public IReadOnlyList<string> Nodes { get; init; } = [];

    /// <summary>Their column of captions. By default one named <c>label</c>, <c>name</c> or <c>title</c>.</summary>
    public string? Caption { get; init; }

    /// <summary>Told of each choice that the reader made and the user may want to check.</summary>
    public Action<string>? Notice { get; init; }

    internal IReadOnlyList<ITableFile> TableFiles { get; init; } = [];
}

/// <summary>Reads the text formats of docs/files.md, plain or gzipped. The content decides the format.</summary>
public static class GraphFile
{
    /// <summary>Reads a graph from a file.</summary>
    /// <exception cref="InputException">The file is missing, malformed, ambiguous or beyond a limit.</exception>
    public static Graph Read(string path, GraphFileOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var stream = TextInput.OpenFile(path);
        return Read(stream, path, options, cancellationToken);
    }

    /// <summary>Reads a graph from a stream, which messages call <paramref name="name"/>. The stream stays open.</summary>
    /// <exception cref="InputException">The content is malformed, ambiguous or beyond a limit.</exception>
    public static Graph Read(Stream stream, string name, GraphFileOptions? options = null, CancellationToken cancellationToken = default)
    {
        var builder = new GraphBuilder();
        ReadInto(builder, stream, name, options ?? new GraphFileOptions(), cancellationToken);
        return builder.Build();
    }

    internal static void ReadInto(IEdgeSink sink, Stream stream, string name, GraphFileOptions options, CancellationToken cancellationToken)
    {
        if (options is { Unweighted: true, Weight: not null }) throw new InputException("Give --weight or --unweighted, not both.");
        if (options is { Caption: not null, Nodes: [] }) throw new InputException("With a file, --caption names a column of --nodes. Give that too.");
        using var input = new GraphInput(stream, name, options, cancellationToken);
        var graph = new GraphDraft(sink, input.Messages);
        GraphFormats.ReaderFor(input).Read(graph);

        string[] ends = options.Nodes.Count > 0 ? sink.Names() : [];
        var tables = options.Nodes.Select(path => new NodeTable(path, options, graph, cancellationToken)).ToList();
        var nameOf = graph.Finish();
        HashSet<string> finalEnds = [.. ends.Select(nameOf)];
        tables.ForEach(table => table.CheckAgainst(finalEnds, nameOf, isOnlyTable: tables.Count == 1));
    }
}
