using Ueoc.Core;

namespace Ueoc.Neo4j.Model;

/// <summary>All that is read for one scope.</summary>
internal sealed record ScopeInput(JobState State, Subgraph Subgraph, IReadOnlyList<StoredCommunity> Stored)
{
    public Signature Signature { get; } = new(Subgraph.Graph);

    /// <summary>The digests of the nodes' keys. Only a run of a job with a key has them.</summary>
    public MemberDigests? MemberDigests { get; init; }

    /// <summary>For each property that the job has written or writes, the values that nodes have now, by their ids.</summary>
    public Dictionary<string, Dictionary<long, object>> NodeProperties { get; init; } = [];

    /// <summary>The stored cover as a detection sees it.</summary>
    public SavedTree Saved => new([.. Stored.Select(community => community.AsSaved())])
    {
        Level = (int)(State.Settings?.Level ?? 0),
        Asked = State.IsTree ? State.Settings?.Levels : null,
        LeafSize = State.IsTree ? State.Settings?.LeafSize : null,
        MinStrength = State.Settings?.MinStrength,
        Contrast = State.Contrast,
    };

    /// <summary>A tree that has its ids, with captions from the nodes' own if those were read. A stored one stays while it fits.</summary>
    public CoverTree Captioned(CoverTree tree) => Subgraph.Graph.Captions is null
        ? tree
        : tree.Captioned(Subgraph.Graph.CaptionOf, Stored.ToDictionary(own => own.Id, own => own.Measures.Caption).GetValueOrDefault);
}

/// <summary>All that is written for one scope. Cleaning writes a plan without a <paramref name="Run"/>.</summary>
internal sealed record Update(ScopeInput Input, Plan Plan, RunEntry? Run)
{
    public JobState Before => Input.State;

    public Scope Scope => Before.Scope;

    public Subgraph Subgraph => Input.Subgraph;

    /// <summary>The steps that found nothing to write to. The write fills this in as it goes.</summary>
    public SkippedSteps Skipped { get; } = new(Input, Plan);

    /// <summary>Whether a dissolving community is retired for a user's property, and not only for a user's relationship.</summary>
    public bool KeepsUsersProperties { get; init; }

    /// <summary>What the job's node keeps if no step is skipped.</summary>
    public Receipt? Receipt { get; init; }

    /// <summary>What earlier attempts of the same run have written. The run's record counts that too.</summary>
    public Changes Earlier { get; init; } = RunResult.Nothing.Changes;
}

/// <summary>What a run records of itself. Without <paramref name="Events"/> it completes a write whose run is already recorded.</summary>
internal sealed record RunEntry(
    CoverTree Tree,
    TreeSummary Summary,
    Retention Retention,
    NumberedDigest Numbered,
    CommunityEvents? Events);
