namespace Ueoc.Neo4j;

/// <summary>How much of a job a clean takes.</summary>
public enum Cleanup
{
    /// <summary>All that the job wrote. Whatever carries a user's work is retired instead.</summary>
    Output,

    /// <summary>Only its retired communities and former memberships, with what users wrote on them.</summary>
    Retired,

    /// <summary>Both.</summary>
    Everything,
}

/// <summary>What a clean did, or in a dry run would do.</summary>
internal sealed class CleanResult
{
    /// <summary>The communities and memberships that the job no longer has. Null if there is no such job, or it was left as it is.</summary>
    public Changes? Removed { get; init; }

    /// <summary>The users' work that is left, as retired communities and former memberships.</summary>
    public UsersWork Kept { get; init; } = UsersWork.None;

    /// <summary>The users' work that was deleted.</summary>
    public UsersWork Deleted { get; init; } = UsersWork.None;
}
