using System.Runtime.ExceptionServices;

namespace Ueoc.Core;

/// <summary>The threads, progress, timing and cancellation of one detection.</summary>
internal sealed class Work(int threads, IProgress<DetectionProgress>? progress, CancellationToken cancellation)
{
    public int Threads => threads;

    /// <summary>For a task that runs beside others: one thread, no progress and no timing.</summary>
    public Work Alone => field ??= new(1, null, cancellation);

    /// <summary>For a step whose progress is not the detection's.</summary>
    public Work Silent => new(threads, null, cancellation) { Clock = Clock };

    /// <summary>Where the times of the phases go, if anybody wants them.</summary>
    private PhaseClock? Clock { get; init; }

    /// <summary>The same, for a detection whose phases are timed.</summary>
    public Work Timed(PhaseTimes times) => new(threads, progress, cancellation) { Clock = new PhaseClock(times) };

    public static Work OnOneThread(CancellationToken cancellation = default) => new(1, null, cancellation);

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    /// <summary>Counts the time until the result is disposed as one phase's.</summary>
    public PhaseClock.Timing Time(DetectionPhase phase) => Clock?.Start(phase) ?? default;

    public void Report(string phase, double fraction)
    {
        ThrowIfCancelled();
        progress?.Report(new DetectionProgress(phase, fraction));
    }

    /// <summary>
    /// Calls <paramref name="body"/> with (thread, start, end) for each chunk of a range. A body reads shared
    /// state and writes only its own items' results, which is what makes the outcome the same on any number of threads.
    /// </summary>
    public void ForChunks(int count, int chunk, Action<int, int, int> body)
    {
        if (threads > 1 && count > chunk)
        {
            InParallel(count, chunk, body);
            return;
        }

        for (long start = 0; start < count; start += chunk)
        {
            ThrowIfCancelled();
            body(0, (int)start, (int)Math.Min(count, start + chunk));
        }
    }

    /// <summary>
    /// Calls <paramref name="body"/> with (thread, item, results) for each item, and joins the results in order.
    /// </summary>
    public List<T> Collect<T>(int count, Action<int, int, List<T>> body)
    {
        int chunk = ChunkOfUneven(count);
        var results = new List<T>[(count + chunk - 1) / chunk];
        ForChunks(count, chunk, (thread, start, end) =>
        {
            List<T> own = [];
            for (int item = start; item < end; item++) body(thread, item, own);
            results[start / chunk] = own;
        });

        List<T> all = [];
        foreach (var own in results) all.AddRange(own);
        return all;
    }

    /// <summary>
    /// A chunk for items of very different cost, such as communities: many chunks, so that no thread waits long.
    /// </summary>
    public static int ChunkOfUneven(int count) => 1 + (count / 256);

    private void InParallel(int count, int chunk, Action<int, int, int> body)
    {
        int chunks = (count + chunk - 1) / chunk;
        int next = 0;
        int helpers = 0;
        var unfinished = new CountdownEvent(chunks);
        ExceptionDispatchInfo? failure = null;

        // The caller works too and waits for chunks, not for helpers, so a busy thread pool delays nothing.
        for (int helper = 1; helper < Math.Min(threads, chunks); helper++)
            ThreadPool.UnsafeQueueUserWorkItem(_ => Drain(Interlocked.Increment(ref helpers)), null);
        Drain(0);
        unfinished.Wait(CancellationToken.None);
        failure?.Throw();
        ThrowIfCancelled();

        void Drain(int thread)
        {
            for (int index; (index = Interlocked.Increment(ref next) - 1) < chunks; unfinished.Signal())
            {
                try
                {
                    if (failure is null && !cancellation.IsCancellationRequested)
                        body(thread, index * chunk, (int)Math.Min(count, (index + 1L) * chunk));
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            }
        }
    }
}
