namespace Ueoc.Core.Graphs;

/// <summary>What a state keeps of its graph, by which the next run knows the whole of it or a component again.</summary>
/// <param name="Digest">The digest of the whole graph, or null if that is to be taken for changed.</param>
/// <param name="ComponentDigests">The digests of the largest components.</param>
internal sealed record Signature(string? Digest, long[] ComponentDigests)
{
    // They are one property of a job's node. A smaller component is still held by its members' strengths.
    private const int MostComponents = 10_000;

    /// <summary>Of a graph about which nothing is known.</summary>
    public static Signature None { get; } = new(null, []);

    public static Signature Of(Adjacency graph, NameTable names, Components components)
    {
        using var fingerprint = new Fingerprint(names);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            fingerprint.Add(graph.Neighbours(node));
            fingerprint.Add(graph.Weights(node));
        }

        if (graph.IsMember is { } isMember) fingerprint.Add<bool>(isMember);
        var largestFirst = components.Digests.Zip(components.Sizes, (digest, size) => (Digest: digest, Size: size))
            .Where(component => component.Size > 1)
            .OrderByDescending(component => component.Size);
        return new Signature(fingerprint.Finish(), [.. largestFirst.Take(MostComponents).Select(component => component.Digest)]);
    }
}
