using Ueoc.Core.Files;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>What to do where a graph file does not speak for itself.</summary>
public sealed record GraphFileOptions
{
    /// <summary>The column of one end, by name or by number from 1. By default it is recognised from the header, or is the first.</summary>
    public string? Source { get; init; }

    /// <summary>The column of the other end. By default it is recognised from the header, or is the second.</summary>
    public string? Target { get; init; }

    /// <summary>The column or attribute of the weight. By default one named <c>weight</c>, or a third and last column of numbers.</summary>
    public string? Weight { get; init; }

    /// <summary>Ignores any weights.</summary>
    public bool Unweighted { get; init; }

    /// <summary>Whether the first row is a header. By default this is worked out.</summary>
    public bool? Header { get; init; }

    /// <summary>Told of each choice that the reader made and the user may want to check.</summary>
    public Action<string>? Notice { get; init; }
}

/// <summary>Reads CSV, TSV, whitespace lists, GraphML and GML, plain or gzipped. The content decides the format.</summary>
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
        using var text = new TextInput(stream, name, options.Notice, cancellationToken);
        var opening = text.Opening.AsSpan().TrimStart();
        if (GraphMlReader.Recognises(opening)) GraphMlReader.Read(text, options).CopyTo(sink);
        else if (GmlReader.Recognises(opening)) new GmlReader(text, options).Read().CopyTo(sink);
        else if (opening is ['{' or '[', ..] && opening[1..].TrimStart() is ['"' or '{' or '[', ..])
            throw text.Error("this looks like JSON. Export the edges as CSV, GraphML or GML.");
        else new EdgeListReader(text, options, sink).Read();
    }
}
