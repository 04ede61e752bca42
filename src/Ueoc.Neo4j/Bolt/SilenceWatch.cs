using Microsoft.Extensions.Logging;

namespace Ueoc.Neo4j.Bolt;

/// <summary>
/// Times how long one server has left all our connections to it waiting, and says so while that lasts. A paused server
/// accepts connections and then answers none, so no single connection's wait tells the whole.
/// </summary>
internal sealed class SilenceWatch(string address, TimeProvider time, ILogger logger)
{
    private static readonly TimeSpan CheckPeriod = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private long? _since;

    // It doubles with each notice, so a server that is only slow causes few.
    private TimeSpan _notable = TimeSpan.FromSeconds(10);

    /// <summary>How long ago the first wait that has had no answer began.</summary>
    public TimeSpan Duration
    {
        get
        {
            lock (_gate) return _since is { } since ? time.GetElapsedTime(since) : TimeSpan.Zero;
        }
    }

    /// <summary>A connection waits for the server, until the result is disposed of.</summary>
    public IDisposable BeginWait()
    {
        lock (_gate) _since ??= time.GetTimestamp();
        return time.CreateTimer(_ => Check(), null, CheckPeriod, CheckPeriod);
    }

    /// <summary>The server has answered, or has refused or closed a connection.</summary>
    public void End()
    {
        lock (_gate) _since = null;
    }

    private void Check()
    {
        lock (_gate)
        {
            // Another connection may have had an answer, while this one still waits.
            var duration = time.GetElapsedTime(_since ??= time.GetTimestamp());
            if (duration < _notable) return;
            _notable = 2 * duration;
            Log.StillWaiting(logger, address, duration.TotalSeconds);
        }
    }
}
