using Ueoc.Core.Local;

namespace Ueoc.Core.Steady;

/// <summary>
/// The local method from an earlier cover: each membership that changes has to earn <see cref="DetectionOptions.Steadiness"/> under
/// the same objective. See "Incremental runs" in docs/method.md.
/// </summary>
internal sealed class SteadyMethod(Earlier earlier, DetectionOptions options, Work work)
{
    private readonly Graph _graph = earlier.Cover.Graph;
    private readonly DetectionOptions _uncut = options with { MaxSize = null };

    public Cover Run()
    {
        if (options.MaxSize is null) return earlier.Still.Contains(false) ? Settle(earlier.Cover) : earlier.Cover;
        if (!earlier.Open.Contains(true) && earlier.Sets.All(set => set.Length <= options.MaxSize)) return earlier.Cover;
        var pieces = new HeldPieces(earlier, options, work);
        return pieces.Cut(Settle(pieces.Joined()));
    }

    /// <summary>Follows the earlier communities inside those of a level above, which is already today's.</summary>
    public Cover RunBelow(Parentage parentage)
    {
        if (!earlier.Open.Contains(true)) return earlier.Cover;
        var followed = new FollowedLevels(_graph.Adjacency, _uncut, work).Below(parentage, StartFrom(earlier.Cover));
        return Finish(Share(followed, earlier.Cover), earlier.Cover);
    }

    private Cover Settle(Cover cover)
    {
        // Bare sets are held by the price alone. So where they are in use, or it is cheap, this goes on until nothing earns it.
        bool settles = _graph.EdgeCount <= Constants.SmallGraph || earlier.Communities.Any(community => community.Strengths is null);
        for (int round = 0; round < (settles ? Constants.FollowingRounds : 1); round++)
        {
            var before = cover;
            var followed = new FollowedLevels(_graph.Adjacency, _uncut, work).Run(StartFrom(before));
            cover = Finish(followed is null ? new LocalMethod(_graph.Adjacency, _uncut, work).Cover() : Share(followed, before), before);
            if (cover.HasSameSetsAs(before)) break;
        }

        return cover;
    }

    private Start StartFrom(Cover previous)
    {
        int[] homes = new int[_graph.NodeCount];
        for (int node = 0; node < homes.Length; node++) homes[node] = previous.PrimaryOf(node);
        return new Start(homes, previous.Communities.Count, earlier.Open) { Former = previous.Memberships };
    }

    private (List<int[]> Sets, CoverLevels Levels) Share(Followed followed, Cover previous)
    {
        bool[] lives = Survival.Of(followed, previous, earlier.Open, _uncut);
        int[][] sets = new HeldSharing(followed.Partition, lives, previous, options.Steadiness, work).Run(earlier.Open);
        return (Tidying.Run(_graph.Adjacency, sets, _uncut, work), CoverLevels.Reached(followed.Level, options.Level));
    }

    private Cover Finish((List<int[]> Sets, CoverLevels Levels) found, Cover previous)
    {
        var (sets, still) = (found.Sets, earlier.Still);
        sets.RemoveAll(set => still[set[0]]);
        sets.AddRange(previous.Communities.Select(community => community.Nodes).Where(set => still[set[0]]));
        return Communities.Finish(_graph, sets, found.Levels, _uncut, work, previous);
    }
}
