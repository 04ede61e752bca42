using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;
using Ueoc.Core;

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

    private static RetryStrategyOptions Repeating(Func<DatabaseException, int, bool> applies) => new()
    {
        ShouldHandle = retry =>
            ValueTask.FromResult(retry.Outcome.Exception is DatabaseException failure && applies(failure, retry.AttemptNumber + 1)),
        MaxRetryAttempts = int.MaxValue,
        UseJitter = true,
    };

    private async Task<T> RepeatAsync<T>(Func<Task<T>> work, Func<DatabaseException, bool> applies, CancellationToken cancellation)
    {
        var waited = TimeSpan.Zero;
        var atOnce = Repeating((failure, tries) => applies(failure) && failure.Remedy == Remedy.RepeatAtOnce && tries <= MostCollisions);
        (atOnce.BackoffType, atOnce.Delay) = (DelayBackoffType.Linear, PauseAfterCollision);

        var patiently = Repeating((failure, tries) => applies(failure) && failure.Remedy != Remedy.RepeatAtOnce && HasPatienceAfter(tries));
        (patiently.BackoffType, patiently.Delay, patiently.MaxDelay) = (DelayBackoffType.Exponential, FirstPause, LongestPause);
        patiently.OnRetry = retry => Note((DatabaseException)retry.Outcome.Exception!, retry.RetryDelay);

        var pipeline = new ResiliencePipelineBuilder { TimeProvider = time }.AddRetry(patiently).AddRetry(atOnce).Build();
        return await pipeline.ExecuteAsync(async _ => await work(), cancellation);

        bool HasPatienceAfter(int tries) => database.WasReached ? waited < Patience : tries < TriesOfUnreachedServer;

        ValueTask Note(DatabaseException failure, TimeSpan pause)
        {
            // A try that met with silence has waited too.
            waited += failure.IsSilence ? pause + Dialler.Patience : pause;

            // A refused connection ends the command within a second, and its error says it all.
            if (database.WasReached || failure.IsSilence) Log.Retrying(logger, name, pause.TotalSeconds, failure.WithFlags());
            return ValueTask.CompletedTask;
        }
    }
}
