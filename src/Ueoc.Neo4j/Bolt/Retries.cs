using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;

namespace Ueoc.Neo4j.Bolt;

/// <summary>Retries what is transient, with backoff and jitter, and nothing else. <see cref="Failures"/> says which is which.</summary>
internal sealed class Retries(IDatabase database, string name, TimeProvider time, ILogger logger)
{
    /// <summary>Repeats a transaction that the server rolled back, such as the loser of a deadlock.</summary>
    public async Task TransactionAsync(Func<Task> transaction, CancellationToken cancellation) =>
        await Pipeline(5, (failure, _) => failure.Remedy == Remedy.RepeatTransaction).ExecuteAsync(async _ => await transaction(), cancellation);

    /// <summary>Starts work over, for about a minute and a half in all. A server that never answered gets two more tries only.</summary>
    public async Task<T> WorkAsync<T>(Func<Task<T>> work, CancellationToken cancellation) =>
        await Pipeline(15, (failure, attempt) =>
                failure.Remedy is Remedy.StartOver or Remedy.RepeatTransaction
                && (database.WasReached || (attempt < 2 && failure.InnerException is not TimeoutException)))
            .ExecuteAsync(async _ => await work(), cancellation);

    public Task WorkAsync(Func<Task> work, CancellationToken cancellation) => WorkAsync(async () =>
    {
        await work();
        return true;
    }, cancellation);

    private ResiliencePipeline Pipeline(int retries, Func<DatabaseException, int, bool> isTransient) =>
        new ResiliencePipelineBuilder { TimeProvider = time }
            .AddRetry(
                new RetryStrategyOptions
                {
                    MaxRetryAttempts = retries,
                    Delay = TimeSpan.FromMilliseconds(200),
                    MaxDelay = TimeSpan.FromSeconds(10),
                    BackoffType = DelayBackoffType.Exponential,
                    UseJitter = true,
                    ShouldHandle = retry =>
                        ValueTask.FromResult(
                            retry.Outcome.Exception is DatabaseException failure && isTransient(failure, retry.AttemptNumber)),
                    OnRetry = retry =>
                    {
                        if (database.WasReached) Log.Retrying(logger, name, retry.RetryDelay.TotalSeconds, retry.Outcome.Exception!.Message);
                        return default;
                    },
                }).Build();
}
