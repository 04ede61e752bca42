namespace Ueoc.Core.Local;

/// <summary>The numbers that the local method does not learn from the graph, each with its reason.</summary>
internal static class Constants
{
    // The model: these decide what a right answer is.

    /// <summary>τ. Many nearly equal partitions support the same communities, so naming one of them in full would overcharge.</summary>
    public const double NamingPrice = 0.85;

    /// <summary>However clean a graph is, one stray edge must not be infinitely unlikely, or it would weld two communities.</summary>
    public const double LeastLeak = 0.05;

    /// <summary>The background counts by its logarithm, so it takes this power of the resolution for 0.5 or 2 to show.</summary>
    public const int ResolutionPower = 3;

    /// <summary>Imagined edges added to a node's tie to each of its communities, since a few edges cannot settle its shares.</summary>
    public const double PriorEdges = 3;

    /// <summary>The chance of one more membership, until the graph's own is known. It is generous, so that overlaps can appear.</summary>
    public const double FirstOverlapChance = 0.25;

    /// <summary>The odds that a node is an outlier. Learnt odds would feed on themselves in a weakly divided graph.</summary>
    public const double OutlierOdds = 0.05;

    /// <summary>A set with this share of its pairs joined is nearly complete. A graph of coin tosses, at a half, is not.</summary>
    public const double NearlyComplete = 0.6;

    /// <summary>This share is as good as all: a set that holds so many of the nodes is only what the communities leave over.</summary>
    public const double NearlyAll = 0.9;

    /// <summary>A community with more than this share of its members in a larger one is that one over again.</summary>
    public const double MostlyInside = 0.75;

    // The search: these trade time against how near it comes to the best answer.

    /// <summary>Up to this many edges a cover takes a moment, so it is searched for several times, even for one node's community.</summary>
    public const int SmallGraph = 1 << 17;

    /// <summary>A rival with under this share of the closest community's excess edges seldom wins, and is not worth its logarithms.</summary>
    public const double NearRival = 0.5;

    /// <summary>A change of less than this share, in the objective, the background or the memberships, is not worth another round.</summary>
    public const double Settled = 0.01;

    /// <summary>Ends any loop that rounding or ties could keep alive.</summary>
    public const int MostRounds = 32;

    /// <summary>From a node with fewer edges, moving single nodes is quicker than a walk.</summary>
    public const int LeastSeedEdges = 8;

    /// <summary>A node with this many times its neighbours' edges is no seed: its walk would unfold several communities as one.</summary>
    public const double Hub = 1.5;

    /// <summary>A first walk's null model is this many times the seed's neighbourhood, and it takes as many steps.</summary>
    public const int Reach = 4;

    /// <summary>A cut that leaks more of its edges to the rest of its community is no better than chance finds in any.</summary>
    public const double HopelessCut = 0.35;

    /// <summary>Each wide walk reads the whole graph. So few can only find communities that hold about as large a share of it.</summary>
    public const int WideWalks = 16;

    /// <summary>A small graph's rescues, from other seeds each. Near the edge of what can be detected, one in a few succeeds.</summary>
    public const int Rescues = 3, RescuesAfterNearMiss = 10;

    /// <summary>Overlaps are chosen, and their frequency learnt, at most this many times. Further passes change little.</summary>
    public const int SharingPasses = 3;

    /// <summary>An earlier cover is followed at most this many times over. Nearly all settle sooner.</summary>
    public const int FollowingRounds = 8;

    /// <summary>A community has seldom split or merged before this share of its members' edges has changed, at once or over time.</summary>
    public const double ReviewedAfter = 0.25;

    /// <summary>Edges can move inside a community and change no strength, so each still has its turn about once in 16 runs.</summary>
    public const double LeastReviewChance = 1.0 / 16;

    /// <summary>An edge to a node in more communities than this says nothing about any one of them, and is slow to follow.</summary>
    public const int MostSetsOfAWitness = 16;
}
