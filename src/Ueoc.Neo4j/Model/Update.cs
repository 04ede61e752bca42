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

    /// <summary>The highest id that the job has given, in any partition. Any value but an id from 1 to this is a user's.</summary>
    public long LastId { get; init; }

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

    /// <summary>The places of the removals that met with a user's work, and retired it. The write fills this in too.</summary>
    public HashSet<int> Retired { get; } = [];

    /// <summary>What is the job's own during this write: all that it has written or writes.</summary>
    public Footprint Own { get; init; } = Input.State.Written;

    /// <summary>What earlier attempts of the same run have written. The run's record counts that too.</summary>
    public Changes Earlier { get; init; } = RunResult.Nothing.Changes;

    /// <summary>The steps from this place on are about to be tried, perhaps not for the first time.</summary>
    public void ForgetFrom(int start)
    {
        Skipped.ForgetFrom(start);
        Retired.RemoveWhere(place => place >= start);
    }

    public long? SuccessorOf(long community) => Run?.Numbered.Successors.TryGetValue(community, out long id) == true ? id : null;

    /// <summary>What some of its steps have retired.</summary>
    public UsersWork RetiredBy(IEnumerable<int> places)
    {
        var steps = places.Where(Retired.Contains).Select(place => Plan.Steps[place]).ToLookup(step => step.IsAboutMembership);
        return new UsersWork(steps[false].Count(), steps[true].Count())
        {
            SomeCommunities = steps[false].Select(step => CommunityText(step.Community)),
            SomeMemberships = steps[true].Select(step => $"{NodeText(step)} in #{step.Community}"),
        };
    }

    private string CommunityText(long id) =>
        $"#{id}"
        + (Input.Stored.First(community => community.Id == id).Name is { } name ? $" {Wording.Quote(name)}" : "")
        + (SuccessorOf(id) is { } successor ? $", now in #{successor}" : "");

    private string NodeText(Step step) => step.Node >= 0 ? Wording.Quote($"{Subgraph.Graph.FullNameOf(step.Node)}") : $"node {step.NodeId}";
}

/// <summary>What a run records of itself. Without <paramref name="Events"/> it completes a write whose run is already recorded.</summary>
internal sealed record RunEntry(
    CoverTree Tree,
    TreeSummary Summary,
    Retention Retention,
    NumberedDigest Numbered,
    CommunityEvents? Events);
