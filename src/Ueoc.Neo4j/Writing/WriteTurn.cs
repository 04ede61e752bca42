using System.Threading.Channels;

namespace Ueoc.Neo4j.Writing;

/// <summary>
/// Lets one client's jobs write one transaction at a time, in the order of asking. Two jobs on the same nodes would
/// wait for each other's locks, and deadlock where the role may not take those in order.
/// </summary>
internal sealed class WriteTurn
{
    // A queue of one place serves as a lock that needs no disposal.
    private readonly Channel<bool> _place = Channel.CreateBounded<bool>(1);

    public async Task RunAsync(Func<Task> write, CancellationToken cancellation)
    {
        await _place.Writer.WriteAsync(true, cancellation);
        try
        {
            await write();
        }
        finally
        {
            _place.Reader.TryRead(out _);
        }
    }
}
