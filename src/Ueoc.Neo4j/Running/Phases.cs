using Ueoc.Core;

namespace Ueoc.Neo4j.Running;

/// <summary>Times and traces the phases of one attempt.</summary>
internal sealed class Phases(string job, TimeProvider time, IProgress<DetectionProgress>? progress)
{
    private static readonly string[] Names = ["read", "detect", "write"];

    private readonly double[] _seconds = new double[3];
    private (int Phase, long Since)? _current;

    /// <summary>The times so far, including the phase under way.</summary>
    public PhaseSeconds Seconds => new(SoFar(0), SoFar(1), SoFar(2));

    public Task<T> ReadAsync<T>(Func<Task<T>> read)
    {
        progress?.Report(new DetectionProgress("reading", 0));
        WarmUp.Start(follows: true);
        return TimeAsync(0, read);
    }

    /// <summary>Detects on a thread of its own, so that the pool stays free for the lease's renewals.</summary>
    public Task<T> DetectAsync<T>(Func<T> detect) =>
        TimeAsync(1, () =>
            Task.Factory.StartNew(
                detect,
                CancellationToken.None,
                TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
                TaskScheduler.Default));

    /// <summary>Times a step that prepares the write: reading the stored cover, or planning.</summary>
    public Task<T> PrepareAsync<T>(Func<Task<T>> prepare) => TimeAsync(2, prepare);

    public Task WriteAsync(Func<Task> write)
    {
        progress?.Report(new DetectionProgress("writing", 1));
        return TimeAsync(2, async () =>
        {
            await write();
            return true;
        });
    }

    private double SoFar(int phase) =>
        _seconds[phase] + (_current is var (running, since) && running == phase ? time.GetElapsedTime(since).TotalSeconds : 0);

    private async Task<T> TimeAsync<T>(int phase, Func<Task<T>> work)
    {
        using var activity = Telemetry.Traces.StartActivity($"ueoc.{Names[phase]}")?.SetTag("ueoc.job", job);
        _current = (phase, time.GetTimestamp());
        var result = await work();
        (_seconds[phase], _current) = (SoFar(phase), null);
        return result;
    }
}
