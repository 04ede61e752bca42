using System.Diagnostics;
using System.Text.Json;

namespace Ueoc.Core;

/// <summary>The time that detections have spent in each phase. Several may add to it at once.</summary>
internal sealed class PhaseTimes
{
    private readonly long[] _ticks = new long[Enum.GetValues<DetectionPhase>().Length];

    /// <summary>Each phase's seconds under its name in a summary, and as <c>other</c> what they leave of a total.</summary>
    public OrderedDictionary<string, double> SecondsOf(double total)
    {
        OrderedDictionary<string, double> seconds = [];
        foreach (var phase in Enum.GetValues<DetectionPhase>())
            seconds[JsonNamingPolicy.CamelCase.ConvertName($"{phase}")] = (double)_ticks[(int)phase] / Stopwatch.Frequency;
        seconds["other"] = Math.Max(0, total - seconds.Values.Sum());
        return seconds;
    }

    public void Add(DetectionPhase phase, long ticks) => Interlocked.Add(ref _ticks[(int)phase], ticks);
}

/// <summary>Times the phases of one detection. A phase that begins inside another counts as part of that one.</summary>
internal sealed class PhaseClock(PhaseTimes times)
{
    private DetectionPhase? _phase;
    private long _since;

    public Timing Start(DetectionPhase phase)
    {
        if (_phase is not null) return default;
        _phase = phase;
        _since = Stopwatch.GetTimestamp();
        return new Timing(this);
    }

    private void Stop()
    {
        times.Add(_phase!.Value, Stopwatch.GetTimestamp() - _since);
        _phase = null;
    }

    /// <summary>Ends its phase when it is disposed.</summary>
    internal readonly struct Timing(PhaseClock? clock) : IDisposable
    {
        public void Dispose() => clock?.Stop();
    }
}
