using Ueoc.Core;

namespace Ueoc.Neo4j.Model;

/// <summary>All that is written for one scope. Cleaning writes a plan without a <paramref name="Run"/>.</summary>
internal sealed record Update(ScopeInput Input, Plan Plan, RunEntry? Run)
{
    public JobState Before => Input.State;

    public Scope Scope => Before.Scope;

    public Subgraph Subgraph => Input.Subgraph;

    /// <summary>What is the job's own during this write: all that it has written or writes.</summary>
    public Footprint Own { get; init; } = Input.State.Written;

    /// <summary>What an interrupted write has committed. The run's record counts that too.</summary>
    public Changes Earlier => Before.Pending?.Changes ?? Changes.None;

    public long? SuccessorOf(long community) => Run?.Pending.Successors.TryGetValue(community, out long id) == true ? id : null;

    /// <summary>The users' work that some of its removals have met with.</summary>
    public UsersWork WorkOn(Step[] removals)
    {
        var steps = removals.ToLookup(step => step.IsAboutMembership);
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
internal sealed record RunEntry(CoverTree Tree, TreeSummary Summary, Retention Retention, PendingWrite Pending, CommunityEvents? Events);
