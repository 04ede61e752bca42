using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Ueoc.Core;

namespace Ueoc.Neo4j.Model;

/// <summary>Digests by which a later run can tell that it has the same graph, or the same cover, as an earlier one.</summary>
internal static class Fingerprint
{
    public static string Of(Graph graph) => Digest(graph, hash =>
    {
        for (int node = 0; node < graph.NodeCount; node++)
        {
            Append(hash, graph.Adjacency.Neighbours(node));
            Append(hash, graph.Adjacency.Weights(node));
        }

        if (graph.Adjacency.IsMember is { } isMember) Append<bool>(hash, isMember);
    });

    public static string Of(CoverTree tree) => Digest(tree.Graph, hash =>
    {
        foreach (var placed in tree.All)
        {
            Append<int>(hash, placed.Community.Nodes);
            if (tree.IsNumbered) Append<int>(hash, [placed.Level.Number, placed.Level.Parents[placed.Index]]);
        }
    });

    private static string Digest(Graph graph, Action<BufferedStream> content)
    {
        using var sha = SHA256.Create();
        using (var hash = new BufferedStream(new CryptoStream(Stream.Null, sha, CryptoStreamMode.Write), 1 << 16))
        {
            for (int node = 0; node < graph.NodeCount; node++) Append(hash, graph.Names[node]);
            content(hash);
        }

        return Convert.ToHexStringLower(sha.Hash.AsSpan(0, 16));
    }

    private static void Append<T>(BufferedStream hash, ReadOnlySpan<T> items)
        where T : struct
    {
        hash.Write(MemoryMarshal.AsBytes([items.Length]));
        hash.Write(MemoryMarshal.AsBytes(items));
    }
}
