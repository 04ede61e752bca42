using Ueoc.Core;
using Ueoc.Core.Steady;

namespace Ueoc.Neo4j.Model;

/// <summary>All that is read for one scope. <c>Former</c> is the stored cover as a detection sees it.</summary>
internal sealed record ScopeInput(JobState State, Subgraph Subgraph, IReadOnlyList<StoredCommunity> Stored, IReadOnlyList<Former> Former)
{
    public Signature Signature { get; } = new(Subgraph.Graph);
}

/// <summary>All that is written for one scope. Cleaning writes a plan without a <paramref name="Run"/>.</summary>
internal sealed record Update(JobState Before, Subgraph Subgraph, Plan Plan, RunEntry? Run)
{
    public Scope Scope => Before.Scope;

    /// <summary>Whether a dissolving community is retired for a user's property, and not only for a user's relationship.</summary>
    public bool KeepsUsersProperties { get; init; }
}

/// <summary>What a run records of itself. Without <paramref name="Events"/> it completes a write whose run is already recorded.</summary>
internal sealed record RunEntry(
    Cover Cover,
    CoverSummary Summary,
    Retention Retention,
    NumberedDigest Numbered,
    Signature Signature,
    CommunityEvents? Events);
