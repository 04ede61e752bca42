using Ueoc.Core;
using Ueoc.Core.Graphs;

namespace Ueoc.Neo4j.Model;

/// <summary>All that is read for one scope.</summary>
internal sealed record ScopeInput(JobState State, Subgraph Subgraph, IReadOnlyList<StoredCommunity> Stored)
{
    public NodeDigests Digests { get; } = new(Subgraph.Graph.Names, salt: State.Scope.Job);

    /// <summary>For each property that the job has written or writes, the values that nodes have now, by their ids.</summary>
    public Dictionary<string, Dictionary<long, object>> NodeProperties { get; init; } = [];

    /// <summary>The highest id that the job has given, in any partition. Any value but an id from 1 to this is a user's.</summary>
    public long LastId { get; init; }

    /// <summary>The state that a run's detection starts from, or null if it starts afresh.</summary>
    public SavedTree? Followed { get; init; }

    /// <summary>What the run of an interrupted write has recorded.</summary>
    public CommunityEvents? InterruptedEvents { get; init; }

    /// <summary>The names that users have given communities, by id.</summary>
    public Dictionary<long, string> Names => Stored.Where(own => own.Name is not null).ToDictionary(own => own.Id, own => own.Name!);

    /// <summary>What is stored, as a state.</summary>
    public SavedTree Saved => new([.. Stored.Select(community => community.AsSaved())])
    {
        Settings = State.Options?.Detection,
        Revision = State.Revision,
        Signature = IsWhole ? State.Signature : Signature.None,
        Contrast = State.Contrast,
        Digests = Digests,
    };

    /// <summary>The same, or null if nobody has corrected it and it has no groups to carry on.</summary>
    public SavedTree? Corrected => Stored.Any(community => community.IsGuided) ? Saved : null;

    /// <summary>Whether the last write is complete, and nobody has deleted a community since.</summary>
    private bool IsWhole => State.IsReady && Stored.Sum(community => community.Measures.Size) == State.Memberships;

    /// <summary>A tree that has its ids, with captions from the nodes' own if those were read. A stored one stays while it fits.</summary>
    public CoverTree Captioned(CoverTree tree) => Subgraph.Graph.Captions is null
        ? tree
        : tree.Captioned(Subgraph.Graph.CaptionOf, Stored.ToDictionary(own => own.Id, own => own.Measures.Caption).GetValueOrDefault);
}
