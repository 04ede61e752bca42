using System.Net;
using System.Net.Sockets;
using Ueoc.Neo4j;

namespace Ueoc.Tests.Support;

/// <summary>Serves each connection to a loopback port until it ends or the listener is disposed of.</summary>
internal sealed class Listener : IAsyncDisposable
{
    private readonly TcpListener _listener;
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _serving;

    public Listener(Func<NetworkStream, CancellationToken, Task> serve, IPEndPoint? at = null)
    {
        _listener = new TcpListener(at ?? new IPEndPoint(IPAddress.Loopback, 0));
        _listener.Start();
        Address = _listener.LocalEndpoint.ToString()!;
        _serving = Task.Run(() => AcceptAsync(serve));
    }

    public string Address { get; }

    /// <summary>Stops, and rethrows any assertion that failed while serving.</summary>
    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        _listener.Dispose();
        await _serving;
    }

    private static async Task IgnoringHangUpsAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception hangUp)
            when (hangUp
                    is IOException
                        or SocketException
                        or OperationCanceledException
                        or ObjectDisposedException
                        or DatabaseException
                        or System.Security.Authentication.AuthenticationException)
        {
            // Tests cut connections on purpose.
        }
    }

    private async Task AcceptAsync(Func<NetworkStream, CancellationToken, Task> serve)
    {
        var connections = new List<Task>();
        await IgnoringHangUpsAsync(async () =>
        {
            while (!_stop.IsCancellationRequested)
            {
                var socket = await _listener.AcceptSocketAsync(_stop.Token);
                socket.NoDelay = true;
                connections.Add(IgnoringHangUpsAsync(async () =>
                {
                    await using var stream = new NetworkStream(socket, ownsSocket: true);
                    await serve(stream, _stop.Token);
                }));
            }
        });
        await Task.WhenAll(connections);
    }
}
