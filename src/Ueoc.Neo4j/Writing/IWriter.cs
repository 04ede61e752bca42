using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Writing;

/// <summary>Whose a scope is to work on.</summary>
internal enum Claim
{
    Ours,

    /// <summary>Another worker holds its lease.</summary>
    Held,

    /// <summary>This writer has finished it, though the answer to the commit may have been lost.</summary>
    FinishedByUs,

    /// <summary>Another worker has finished this partition since the run began.</summary>
    FinishedByAnother,
}

/// <summary>All that a run may do to the database. It works on one group of scopes at a time, from the claim to the release.</summary>
internal interface IWriter
{
    /// <summary>Cancelled when another worker is found to have taken over a scope of the group.</summary>
    CancellationToken Lost { get; }

    /// <summary>Makes sure of the constraints. A database without jobs gets them only if a check of the input does not throw.</summary>
    Task PrepareAsync(Func<Task> checkInput, CancellationToken cancellation);

    /// <summary>Takes the leases that are free, and returns each scope as it then is.</summary>
    Task<List<(JobState State, Claim Claim)>> ClaimAsync(List<JobState> states, CancellationToken cancellation);

    /// <summary>Keeps the ids of nodes from being reused from before the read until the write has used them.</summary>
    Task<IAsyncDisposable?> GuardIdsAsync(CancellationToken cancellation);

    /// <summary>Fails, with the remedy of starting over, if ids may have been reused since the read began.</summary>
    Task CheckIdsAsync(CancellationToken cancellation);

    /// <summary>Whether what has met with an objection must be left undone.</summary>
    bool Heeds(RefusedException objection);

    /// <summary>Gives the proposals their ids and writes them in order. Steps whose nodes are gone are skipped.</summary>
    Task WriteAsync(List<Proposal> proposals, WriteObserver observer, CancellationToken cancellation);

    /// <summary>If a write ended without an answer to its commit, finds out whether that landed, and if so reports its slices.</summary>
    Task SettleAsync(CancellationToken cancellation);

    /// <summary>Once the partitions are written, brings the job's own node up to date: its format, and its failure. It needs no lease.</summary>
    Task FinishPartitionsAsync(bool hasFailed, CancellationToken cancellation);

    /// <summary>Deletes the emptied scopes, with their history.</summary>
    Task DeleteAsync(List<Scope> scopes, CancellationToken cancellation);

    /// <summary>Deletes all that the job has retired, with what users wrote on it. It needs no lease.</summary>
    Task DeleteRetiredAsync(CancellationToken cancellation);

    /// <summary>Settles the last commit and gives the group's leases back, if the server can be reached; otherwise they expire.</summary>
    Task ReleaseAsync(Func<Scope, string?> failureOf);
}
