using Ueoc.Core;
using Ueoc.Core.Graphs;

namespace Ueoc.Neo4j.Model;

/// <summary>What a run keeps of its graph, by which the next one knows the whole of it or a component again.</summary>
internal sealed class Signature
{
    // They are one property of the job's node. A smaller component is still held by its members' strengths.
    private const int MostComponents = 10_000;

    public Signature(Graph graph)
    {
        Digest = Fingerprint.Of(graph);
        Components = graph.FindComponents();
        ComponentDigests =
        [
            .. Components.Digests.Zip(Components.Sizes, (digest, size) => (Digest: digest, Size: size))
                .Where(component => component.Size > 1)
                .OrderByDescending(component => component.Size)
                .Take(MostComponents)
                .Select(component => component.Digest),
        ];
    }

    public string Digest { get; }

    public Components Components { get; }

    /// <summary>The digests of the largest components.</summary>
    public long[] ComponentDigests { get; }
}
