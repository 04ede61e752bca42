using System.IO.Compression;
using System.Text;
using Ueoc.Core.Graphs;
using Ueoc.Worker.Tables;

namespace Ueoc.Tests.Formats;

/// <summary>Reads files as the command does, and spells graphs out.</summary>
internal static class Reads
{
    public static string Input(string name) => InRepository($"tests/Ueoc.Tests/Inputs/{name}");

    public static Graph Read(byte[] bytes, GraphFileOptions? options = null) =>
        GraphFile.Read(new MemoryStream(bytes), "file", (options ?? new()) with { TableFiles = [new ParquetFile(), new ExcelFile()] }, Token);

    /// <summary>The edges, and all that was said about them.</summary>
    public static (string Edges, string Notices) Read(string text, GraphFileOptions? options = null)
    {
        var notices = new List<string>();
        return (Edges(Read(Encoding.UTF8.GetBytes(text), (options ?? new()) with { Notice = notices.Add })), string.Join('\n', notices));
    }

    public static string Refusal(byte[] bytes, GraphFileOptions? options = null) =>
        Assert.Throws<InputException>(() => Read(bytes, options)).WithFlags();

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.SmallestSize)) gzip.Write(bytes);
        return packed.ToArray();
    }

    public static string Edges(Graph graph) => SetOf(
        from node in Enumerable.Range(0, graph.NodeCount)
        from edge in graph.Adjacency.Neighbours(node).ToArray().Index()
        where edge.Item > node
        select $"{graph.NameOf(node)}-{graph.NameOf(edge.Item)}:{Adjacency.At(graph.Adjacency.Weights(node), edge.Index)}");
}
