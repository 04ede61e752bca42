using Ueoc.Core;
using Ueoc.Core.Steady;

namespace Ueoc.Neo4j.Model;

/// <summary>What a run keeps of its graph, by which the next one knows the whole of it or a component again.</summary>
internal sealed class Signature(Graph graph)
{
    // They are one property of the job's node. A smaller component is still held by its members' strengths.
    private const int MostComponents = 10_000;

    public string Digest { get; } = Fingerprint.Of(graph);

    public Components Components { get; } = new(graph);

    /// <summary>The digests of the largest components.</summary>
    public long[] ComponentDigests =>
    [
        .. Components.Digests.Zip(Components.Sizes, (digest, size) => (Digest: digest, Size: size))
            .Where(component => component.Size > 1)
            .OrderByDescending(component => component.Size)
            .Take(MostComponents)
            .Select(component => component.Digest),
    ];
}
