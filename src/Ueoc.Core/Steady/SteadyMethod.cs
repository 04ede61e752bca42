using Ueoc.Core.Covers;
using Ueoc.Core.Local;

namespace Ueoc.Core.Steady;

/// <summary>
/// The local method from an earlier cover: each membership that changes has to earn <see cref="DetectionOptions.Steadiness"/> under
/// the same objective. See "Incremental runs" in docs/method.md.
/// </summary>
internal sealed class SteadyMethod(Graph graph, DetectionOptions options, Work work)
{
    public Cover Run(Past past, Components? components = null)
    {
        List<Former> former = [.. past.Communities.Where(community => community.Nodes.Length > 0)];
        if (former.Count == 0 || graph.EdgeCount == 0) return Communities.Detect(graph, options, work);

        // In the order of a detection, so that ties for a node's primary community fall as they did.
        former.Sort((a, b) => Communities.LargestFirst(a.Nodes, b.Nodes));
        var previous = new Cover(graph, CommunityMeter.Measure(graph.Adjacency, former.ConvertAll(community => community.Nodes), work));
        var (change, cover) = (new Change(former, previous, options, work.Silent), previous);
        bool[] still = change.Still(past.Digests, components), open = change.Open(still);
        if (!still.Contains(false)) return cover;

        // Bare sets are held by the price alone. So where they are in use, or it is cheap, this goes on until nothing earns it.
        bool settles = graph.EdgeCount <= Constants.SmallGraph || !change.HasStrengths;
        for (int round = 0; round < (settles ? Constants.FollowingRounds : 1); round++)
        {
            var before = cover;
            cover = Follow(before, open, still);
            if (cover.HasSameSetsAs(before)) break;
        }

        return cover;
    }

    private Cover Follow(Cover previous, bool[] open, bool[] still)
    {
        int[] homes = new int[graph.NodeCount];
        for (int node = 0; node < homes.Length; node++) homes[node] = previous.PrimaryOf(node);
        var start = new Start(homes, previous.Communities.Count, open) { Former = previous.Memberships };
        var followed = new FollowedLevels(graph.Adjacency, options, work).Run(start);
        var (sets, levels) = followed is null ? new LocalMethod(graph.Adjacency, options, work).Cover() : Share(followed, previous, open);
        sets.RemoveAll(set => still[set[0]]);
        sets.AddRange(previous.Communities.Select(community => community.Nodes).Where(set => still[set[0]]));
        return Communities.Finish(graph, sets, levels, options, work, previous);
    }

    private (List<int[]> Sets, CoverLevels Levels) Share(Followed followed, Cover previous, bool[] open)
    {
        bool[] lives = Survival.Of(followed, previous, open, options);
        int[][] sets = new HeldSharing(followed.Partition, lives, previous, options.Steadiness, work).Run(open);
        return (Tidying.Run(graph.Adjacency, sets, options, work), CoverLevels.Reached(followed.Level, options.Level));
    }
}
