using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Tracking;

/// <summary>
/// The records of the nodes that a community's <see cref="Guide"/> named when it was saved. They tell the next run what has
/// been taken back, and what a reload has deleted.
/// </summary>
internal sealed record Seen(string? Known = null, string? Pinned = null, string? Excluded = null)
{
    /// <summary>Null if the guide names no node.</summary>
    public static Seen? Of(Guide guide, NodeDigests digests)
    {
        return guide.IsAnchor || guide.IsCorrected ? new Seen(RecordOf(guide.Known), RecordOf(guide.Pinned), RecordOf(guide.Excluded)) : null;

        string? RecordOf(int[] nodes) => nodes.Length == 0 ? null : digests.RecordOf(nodes);
    }

    /// <summary>The guide, with those of its nodes that today's graph has.</summary>
    public Guide In(NodeDigests digests) =>
        new() { Known = digests.NodesIn(Known ?? ""), Pinned = digests.NodesIn(Pinned ?? ""), Excluded = digests.NodesIn(Excluded ?? "") };

    /// <summary>The nodes that today's guide no longer holds in the community or out of it.</summary>
    public int[] FreedBy(Guide today, NodeDigests digests)
    {
        var before = In(digests);
        return [.. NodeSets.Without(before.Fixed, today.Fixed), .. NodeSets.Without(before.Excluded, today.Excluded)];
    }
}
