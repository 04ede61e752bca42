using System.Net.Security;
using System.Net.Sockets;
using System.Text;
using Ueoc.Neo4j.Bolt;
using Ueoc.TestServer;

namespace Ueoc.Tests.Support;

internal enum Cut
{
    None,

    /// <summary>The server never gets these bytes.</summary>
    Request,

    /// <summary>The server acts on these bytes, and the client never hears of it.</summary>
    Answer,
}

/// <summary>Bytes on their way to the server, and whether their transaction has changed memberships so far.</summary>
internal sealed record Packet(string Text, bool InWrite)
{
    public bool Has(string words) => Text.Contains(words, StringComparison.Ordinal);

    public bool IsBegin => Has("BEGIN") || Has("tx_metadata");

    public bool IsCommit => Text == "\0\u0002°\u0012\0\0" || Has("\u0086COMMIT");
}

/// <summary>A TCP proxy in front of the real server. A test sees each packet first, and may act, wait or cut.</summary>
internal sealed class Proxy : IAsyncDisposable
{
    private readonly Listener _listener;
    private readonly Server _server;
    private TaskCompletionSource _allCut = new();

    public Proxy(Server server, Func<Packet, Task<Cut>> inspect) =>
        (_server, _listener) = (server, new Listener((client, stop) => RelayAsync(client, inspect, stop)));

    public Shell Ueoc => new(new(_server.Variables) { ["NEO4J_URI"] = $"bolt://{_listener.Address}" });

    /// <summary>Whether a cut ends every open connection, as a restart would, and so the id guard too.</summary>
    public bool CutsAll { get; init; }

    /// <summary>A proxy that acts once, at the first packet that matches.</summary>
    public static Proxy Once(Server server, Func<Packet, bool> matches, Func<Task<Cut>> act)
    {
        int done = 0;
        return new Proxy(server, packet => matches(packet) && Interlocked.Exchange(ref done, 1) == 0 ? act() : Task.FromResult(Cut.None));
    }

    /// <summary>A proxy that only watches.</summary>
    public static Proxy Watching(Server server, Action<Packet> see) => new(server, packet =>
    {
        see(packet);
        return Task.FromResult(Cut.None);
    });

    public ValueTask DisposeAsync() => _listener.DisposeAsync();

    private async Task RelayAsync(NetworkStream client, Func<Packet, Task<Cut>> inspect, CancellationToken stop)
    {
        var endpoint = Endpoint.Parse(_server.Connection.Uri);
        using var tcp = new TcpClient { NoDelay = true };
        await tcp.ConnectAsync(endpoint.Host, endpoint.Port, stop);
        await using Stream server = endpoint.Encryption == Encryption.None ? tcp.GetStream() : new SslStream(tcp.GetStream());
        if (server is SslStream tls) await tls.AuthenticateAsClientAsync(endpoint.Host);
        bool muted = false;
        bool isCut = false;
        await await Task.WhenAny(AnswersAsync(), RequestsAsync(), _allCut.Task);
        if (isCut && CutsAll) Interlocked.Exchange(ref _allCut, new()).SetResult();

        async Task AnswersAsync()
        {
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = await server.ReadAsync(buffer, stop)) > 0 && !muted;) await client.WriteAsync(buffer.AsMemory(0, count), stop);
        }

        async Task RequestsAsync()
        {
            byte[] buffer = new byte[1 << 16];
            bool inWrite = false;
            for (int count; (count = await client.ReadAsync(buffer, stop)) > 0;)
            {
                string text = Encoding.Latin1.GetString(buffer, 0, count);
                inWrite |= text.Contains("$groups", StringComparison.Ordinal) || text.Contains("$tags", StringComparison.Ordinal);
                var packet = new Packet(text, inWrite);
                var cut = await inspect(packet);
                isCut = cut != Cut.None;
                if (cut == Cut.Request) return;
                (muted, inWrite) = (cut == Cut.Answer, inWrite && !packet.IsCommit);
                await server.WriteAsync(buffer.AsMemory(0, count), stop);
            }
        }
    }
}
