using Ueoc.Core.Files;
using Ueoc.Core.Files.Formats;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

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
        options ??= new GraphFileOptions();
        var builder = new GraphBuilder(new Work(options.Threads, progress: null, cancellationToken));
        var rows = ReadInto(builder, stream, name, options, cancellationToken);
        var graph = builder.Build();
        rows.Check(graph.EdgeCount);
        if (options.Rules.NeedsLabels && graph.Labels is null)
            throw new InputException($"{name}: its nodes have no labels. Name them like Account:17, or give --nodes with a column of labels.");
        foreach (string notice in options.Rules.UnmatchedBy(graph.Labels?.All ?? [], [.. graph.Types?.ByType.Keys ?? []]))
            options.Notice?.Invoke($"{name}: {notice}");
        return options.Rules.ApplyTo(graph, out _).WithReading(options.Reading);
    }

    internal static RowYield ReadInto(IEdgeSink sink, Stream stream, string name, GraphFileOptions options, CancellationToken cancellationToken)
    {
        if (options is { Unweighted: true, Weight: not null }) throw new InputException("Give --weight or --unweighted, not both.");
        if (options is { Caption: not null, Nodes: [] }) throw new InputException("With a file, --caption names a column of --nodes. Give that too.");
        if (options is { Label: not null, Nodes: [] }) throw new InputException("--label-column names a column of --nodes. Give that too.");
        if (options is { NodeId: not null, Nodes: [] }) throw new InputException("--node-id names a column of --nodes. Give that too.");
        options.Rules.Validate();
        using var input = new GraphInput(stream, name, options, cancellationToken);
        var graph = new GraphDraft(sink, options.Rules, input.Messages);
        GraphFormats.ReaderFor(input).Read(graph);

        string[] ends = options.Nodes.Count > 0 ? sink.Names() : [];
        var tables = options.Nodes.Select(path => new NodeTable(path, options, graph, ends, cancellationToken)).ToList();
        var nameOf = graph.Finish();
        HashSet<string> finalEnds = [.. ends.Select(nameOf)];
        tables.ForEach(table => table.CheckAgainst(finalEnds, nameOf, isOnlyTable: tables.Count == 1));
        return graph.Yield;
    }
}
