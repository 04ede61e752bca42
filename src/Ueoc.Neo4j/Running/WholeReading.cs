using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>
/// Neo4j's reads are no snapshots. So a scope's state is read before and after its communities, and those count only
/// if no write was under way or came between. This judges the states, and does the waiting.
/// </summary>
internal sealed class WholeReading(Session session, string job, TimeSpan wait)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private long? _waitingSince;

    /// <summary>Whether a scope can be read now.</summary>
    /// <exception cref="DatabaseException">Its write was interrupted, so that waiting would not help.</exception>
    public static bool IsAtRest(JobState state) => state is { IsWriting: true, LeaseLeft: <= 0 }
        ? throw new DatabaseException(
            $"The last write of {Wording.Quote(state.Scope.Name)} was interrupted, so old and new communities are mixed. "
            + "Run or clean the job again to complete it, and then export.")
        : !state.IsWriting && !state.MayBeCommitting;

    /// <summary>Whether what was read of a scope between these two states is whole.</summary>
    public static bool IsUnchanged(JobState before, JobState after) => !after.MayBeCommitting && VersionOf(before) == VersionOf(after);

    /// <summary>Pauses before another try.</summary>
    /// <exception cref="DatabaseException">The time to wait is over.</exception>
    public async Task PauseAsync(CancellationToken cancellation)
    {
        if (_waitingSince is null && wait > TimeSpan.Zero) Log.WaitingForWrite(session.Logger, job, wait.TotalSeconds);
        _waitingSince ??= session.Time.GetTimestamp();
        if (session.Time.GetElapsedTime(_waitingSince.Value) >= wait)
        {
            throw new DatabaseException(
                $"The job {Wording.Quote(job)} is being written, and was not whole for long enough within {wait.TotalSeconds:0} s. "
                + "Nothing was exported. Try again, or raise --wait.");
        }

        await Task.Delay(Pause, session.Time, cancellation);
    }

    // Cleaning finishes no run, but removes the memberships.
    private static (long, long, bool, long) VersionOf(JobState state) => (state.Runs, state.FinishedAt, state.IsWriting, state.Memberships);
}
