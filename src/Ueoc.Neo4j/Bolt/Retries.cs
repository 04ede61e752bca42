using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;

namespace Ueoc.Neo4j.Bolt;

/// <summary>
/// Retries what is transient, with backoff and jitter, for about a minute and a half. <see cref="Failures"/> says what is.
/// </summary>
internal sealed class Retries(IDatabase database, string name, TimeProvider time, ILogger logger)
{
    private const int TriesOfUnreachedServer = 3;

    // A busy database has many collisions, and waiting does not make the next less likely. So these repeats are quick and silent.
    private const int MostCollisions = 50;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(200), LongestPause = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan PauseAfterCollision = TimeSpan.FromMilliseconds(10);

    /// <summary>Repeats one step of some work, unless a failure calls for starting all of it over.</summary>
    /// <param name="step">The step.</param>
    /// <param name="beforeRepeat">Checks that the work so far still holds.</param>
    /// <param name="cancellation">Stops the waiting.</param>
    public async Task<T> StepAsync<T>(Func<Task<T>> step, Func<CancellationToken, Task> beforeRepeat, CancellationToken cancellation)
    {
        int tries = 0;
        try
        {
            return await RepeatAsync(TryAsync, IsCuredByRepeating, cancellation);
        }
        catch (DatabaseException failure) when (IsCuredByRepeating(failure))
        {
            failure.HasUsedItsRetries = true;
            throw;
        }

        async Task<T> TryAsync()
        {
            if (tries++ > 0) await beforeRepeat(cancellation);
            return await step();
        }
    }

    /// <summary>Starts work over after any transient failure that none of its steps has retried.</summary>
    public Task<T> WorkAsync<T>(Func<Task<T>> work, CancellationToken cancellation) =>
        RepeatAsync(work, failure => failure.IsTransient && !failure.HasUsedItsRetries, cancellation);

    public Task WorkAsync(Func<Task> work, CancellationToken cancellation) => WorkAsync(async () =>
    {
        await work();
        return true;
    }, cancellation);

    private static bool IsCuredByRepeating(DatabaseException failure) => failure.IsTransient && failure.Remedy != Remedy.StartOver;

    private static TimeSpan Jittered(TimeSpan pause) => pause * (0.75 + (Random.Shared.NextDouble() / 2));

    private async Task<T> RepeatAsync<T>(Func<Task<T>> work, Func<DatabaseException, bool> applies, CancellationToken cancellation)
    {
        var spent = TimeSpan.Zero;
        var pause = TimeSpan.Zero;
        int collisions = 0;
        var options = new RetryStrategyOptions
        {
            MaxRetryAttempts = int.MaxValue,
            ShouldHandle = retry => ValueTask.FromResult(
                retry.Outcome.Exception is DatabaseException failure && applies(failure) && HasTriesLeft(failure, retry.AttemptNumber + 1)),
            DelayGenerator = retry => ValueTask.FromResult<TimeSpan?>(PauseAfter((DatabaseException)retry.Outcome.Exception!)),
        };
        var pipeline = new ResiliencePipelineBuilder { TimeProvider = time }.AddRetry(options).Build();
        return await pipeline.ExecuteAsync(async _ => await work(), cancellation);

        bool HasTriesLeft(DatabaseException failure, int tries)
        {
            if (!database.WasReached) return tries < TriesOfUnreachedServer;
            return failure.Remedy == Remedy.RepeatAtOnce ? collisions < MostCollisions : spent < Patience;
        }

        TimeSpan PauseAfter(DatabaseException failure)
        {
            if (failure.Remedy == Remedy.RepeatAtOnce) return Jittered(PauseAfterCollision * ++collisions);
            pause = TimeSpan.FromTicks(Math.Clamp(2 * pause.Ticks, FirstPause.Ticks, LongestPause.Ticks));
            var jittered = Jittered(pause);

            // A try that met with silence has waited too.
            spent += failure.IsSilence ? jittered + Dialler.Patience : jittered;

            // A refused connection ends the command within a second, and its error says it all.
            if (database.WasReached || failure.IsSilence) Log.Retrying(logger, name, jittered.TotalSeconds, failure.Message);
            return jittered;
        }
    }
}
