namespace Ueoc.Neo4j.Writing;

/// <summary>Repeats a small request in the background. A beat that fails is let go: the work that it serves checks for itself.</summary>
internal sealed class Heartbeat : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _beating;

    public Heartbeat(TimeSpan period, TimeProvider time, Func<CancellationToken, Task> beat) => _beating = BeatAsync(period, time, beat);

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _beating;
        _stop.Dispose();
    }

    private async Task BeatAsync(TimeSpan period, TimeProvider time, Func<CancellationToken, Task> beat)
    {
        while (!_stop.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(period, time, _stop.Token);
                await beat(_stop.Token);
            }
            catch (Exception exception) when (exception is DatabaseException or OperationCanceledException)
            {
                // The next beat tries again.
            }
        }
    }
}
