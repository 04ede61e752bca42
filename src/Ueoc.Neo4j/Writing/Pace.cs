using Microsoft.Extensions.Logging;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Writing;

/// <summary>How many changes go into a run's next transaction, from what the earlier ones took.</summary>
internal sealed class Pace(JobOptions job, ILogger logger)
{
    // Below the least size a transaction's time is its round trips, and shrinking would only slow the run.
    private const int FirstGentleSize = 250, LeastGentleSize = 100;

    private static readonly TimeSpan GentleHold = TimeSpan.FromSeconds(0.1), LongHold = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan GentleLogPeriod = TimeSpan.FromSeconds(5);

    private int _most = job.BatchSize, _gentleSize = FirstGentleSize;
    private TimeSpan _sinceLogged;
    private bool _hasAdvised;

    public int BatchSize => job.Gentle ? Math.Min(_most, _gentleSize) : _most;

    /// <summary>The server could not take this batch.</summary>
    public void Halve(Batch batch, DatabaseException failure)
    {
        _most = batch.Size / 2;
        Log.Shrinking(logger, job.Name, _most, failure.Message);
    }

    /// <summary>This batch was written, and held its locks on users' nodes for so long.</summary>
    public void Note(Batch batch, TimeSpan held)
    {
        double fitting = batch.Size * (GentleHold / TimeSpan.FromTicks(Math.Max(1, held.Ticks)));

        // A batch that was quick may have been small, and says nothing against the present size.
        if (held <= GentleHold) fitting = Math.Max(fitting, _gentleSize);
        _gentleSize = (int)Math.Max(LeastGentleSize, Math.Min(fitting, 2.0 * BatchSize));

        bool lockedNodes = batch.Slices.Exists(slice => slice.End > slice.Start);
        if (!job.Gentle && !_hasAdvised && lockedNodes && held > LongHold)
        {
            Log.HeldLocks(logger, job.Name, held.TotalSeconds);
            _hasAdvised = true;
        }

        _sinceLogged += held;
        if (batch.Slices is not [{ Closes: false } part] || (job.Gentle && _sinceLogged < GentleLogPeriod)) return;
        Log.BatchWritten(logger, part.Update.Scope.Name, part.End, part.Update.Plan.Steps.Count);
        _sinceLogged = TimeSpan.Zero;
    }
}
