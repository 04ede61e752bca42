using Ueoc.Neo4j.Bolt;

namespace Ueoc.Tests.Support;

/// <summary>The server's end of a Bolt connection, for scripts.</summary>
internal sealed class Peer(Stream stream, CancellationToken stop) : IDisposable
{
    private readonly Wire _wire = new(stream, Endpoint.Parse("client")) { Silence = TimeSpan.FromMinutes(5) };

    /// <summary>A server that follows a script with each client.</summary>
    public static Listener Scripted(Func<Peer, Task> script) => new(async (stream, stop) =>
    {
        using var peer = new Peer(stream, stop);
        await script(peer);
    });

    public static Structure Decode(ArraySegment<byte> message)
    {
        var reader = new PackStreamReader();
        reader.Open(message);
        return (Structure)reader.ReadValue()!;
    }

    /// <summary>Reads the client's offer, and answers it.</summary>
    public async Task<byte[]> HandshakeAsync(params byte[] version)
    {
        byte[] offer = new byte[20];
        await stream.ReadExactlyAsync(offer, stop);
        await SendAsync(version);
        return offer;
    }

    /// <summary>Agrees on Bolt 5.4 and accepts any login, which it returns.</summary>
    public async Task<Values> WelcomeAsync(Values? hints = null)
    {
        await HandshakeAsync(0, 0, 4, 5);
        await ExpectAsync(Message.Hello, new Values { ["server"] = "Neo4j/5.26.0", ["connection_id"] = "bolt-1", ["hints"] = hints ?? [] });
        return (Values)(await ExpectAsync(Message.Logon)).Fields[0]!;
    }

    public async Task<Structure> ReceiveAsync()
    {
        ArraySegment<byte> message;
        while (!_wire.TryRead(out message)) await _wire.FillAsync(stop);
        return Decode(message);
    }

    public async Task<Structure> ExpectAsync(byte tag, Values? answer = null)
    {
        var request = await ReceiveAsync();
        Assert.Equal(tag, request.Tag);
        await AnswerAsync(Message.Success, answer ?? []);
        return request;
    }

    public void Queue(byte tag, params List<object?> fields) => _wire.Queue(tag, fields);

    public Task AnswerAsync(byte tag, params List<object?> fields)
    {
        Queue(tag, fields);
        return _wire.FlushAsync(stop);
    }

    public async Task SendAsync(byte[] bytes) => await stream.WriteAsync(bytes, stop);

    /// <summary>Says nothing more, and keeps the connection.</summary>
    public Task PauseAsync() => Task.Delay(Timeout.Infinite, stop);

    public void Dispose() => _wire.Dispose();
}
