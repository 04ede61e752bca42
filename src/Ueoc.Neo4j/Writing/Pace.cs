using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Writing;

/// <summary>How many changes go into the next transaction of a run or a load, from how the earlier ones went.</summary>
internal sealed class Pace(JobOptions job, TimeProvider time, ILogger logger)
{
    private const int FirstGentleSize = 250;

    // Below this a transaction's time is its round trips and its memory is nothing, so shrinking would only slow the run.
    private const int LeastUsefulSize = 100;

    // What a membership takes of the server's transaction memory.
    private const double BytesPerStep = 2048;

    // A size that other writers forced doubles after so many transactions without a failure, since they come in bursts.
    private const int SuccessesToGrow = 4;

    private static readonly TimeSpan GentleHold = TimeSpan.FromSeconds(0.1), LongHold = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LogPeriod = TimeSpan.FromSeconds(5);

    private readonly FullPool _pool = new(time);
    private int _mostForServer = job.BatchSize;
    private int _mostAmidWriters = job.BatchSize;
    private int _gentleSize = FirstGentleSize;
    private int _leastLogged = int.MaxValue;
    private int _collisions, _successes;
    private TimeSpan _sinceLogged;
    private bool _hasAdvised;

    public int BatchSize => Math.Min(Math.Min(_mostForServer, _mostAmidWriters), job.Gentle ? _gentleSize : int.MaxValue);

    /// <summary>A batch of this size has failed. The next is half as large if its size may be the reason.</summary>
    public void NoteFailure(int size, DatabaseException failure)
    {
        _successes = 0;
        int half = size / 2;
        if (half == 0) return;
        if (IsTooLargeForServer(size, failure)) _mostForServer = half;
        else if (failure.Remedy == Remedy.RepeatAtOnce && ++_collisions > 1) _mostAmidWriters = half;
        else return;

        if (half < _leastLogged) Log.Shrinking(logger, job.Name, half, failure.WithFlags());
        _leastLogged = Math.Min(_leastLogged, half);
    }

    /// <summary>A batch of this size was written, and held its locks on users' nodes for so long.</summary>
    public void NoteSuccess(int size, TimeSpan held)
    {
        _pool.Clear();
        _collisions = 0;
        if (++_successes % SuccessesToGrow == 0) _mostAmidWriters = Math.Min(job.BatchSize, 2 * _mostAmidWriters);
        FitGentleSize(size, held);
    }

    public void LogProgress(Batch batch, TimeSpan held)
    {
        bool lockedNodes = batch.Slices.Exists(slice => slice.End > slice.Start);
        if (!job.Gentle && !_hasAdvised && lockedNodes && held > LongHold)
        {
            Log.HeldLocks(logger, job.Name, held.TotalSeconds);
            _hasAdvised = true;
        }

        _sinceLogged += held;
        bool areBatchesSmall = job.Gentle || BatchSize < job.BatchSize;
        if (batch.Slices is not [{ Closes: false } part] || (areBatchesSmall && _sinceLogged < LogPeriod)) return;
        Log.BatchWritten(logger, part.Update.Scope.Name, part.End, part.Update.Plan.Steps.Count);
        _sinceLogged = TimeSpan.Zero;
    }

    private bool IsTooLargeForServer(int size, DatabaseException failure)
    {
        if (failure.Remedy != Remedy.WaitForMemory) return failure.Remedy == Remedy.Shrink;
        bool needsMostOfPool = size * BytesPerStep > failure.PoolBytes / 2;
        return needsMostOfPool || (_pool.HasLasted() && size / 2 >= LeastUsefulSize);
    }

    private void FitGentleSize(int size, TimeSpan held)
    {
        double fitting = size * (GentleHold / TimeSpan.FromTicks(Math.Max(1, held.Ticks)));

        // A batch that was quick may have been small, and says nothing against the present size.
        if (held <= GentleHold) fitting = Math.Max(fitting, _gentleSize);
        _gentleSize = (int)Math.Max(LeastUsefulSize, Math.Min(fitting, 2.0 * BatchSize));
    }
}
