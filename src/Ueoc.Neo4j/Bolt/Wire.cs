using System.Buffers;
using System.Buffers.Binary;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Ueoc.Neo4j.Bolt;

/// <summary>Whole messages over a stream: chunking, keep-alive chunks, the silence limit and the size limit.</summary>
internal sealed class Wire(Stream stream, Endpoint endpoint) : IDisposable
{
    public const int MaxMessageBytes = 128 << 20;

    private readonly ArrayBufferWriter<byte> _encoded = new(), _outgoing = new();
    private readonly byte[] _incoming = new byte[1 << 17];
    private byte[] _message = new byte[1 << 12];
    private int _start, _end, _messageLength;

    /// <summary>How long the server may say nothing, not even a keep-alive, before the connection counts as dead.</summary>
    public TimeSpan Silence { get; set; } = TimeSpan.FromSeconds(15);

    public static async Task<Wire> ConnectAsync(Endpoint endpoint, TimeSpan patience, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var waiting = endpoint.Watch?.BeginWait();
        deadline.CancelAfter(patience);
        try
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 60);
            await socket.ConnectAsync(endpoint.Ip!, endpoint.Port, deadline.Token);
            Stream stream = new NetworkStream(socket, ownsSocket: true);
            if (endpoint.Encryption != Encryption.None) stream = await EncryptAsync(stream, endpoint, deadline.Token);
            return new Wire(stream, endpoint) { Silence = patience };
        }
        catch (Exception exception)
        {
            socket.Dispose();
            cancellation.ThrowIfCancellationRequested();
            if (exception is OperationCanceledException) throw Failures.Unreachable(endpoint, NoAnswer(endpoint, patience));
            endpoint.Watch?.End();
            if (exception is DatabaseException) throw;
            if (exception is not AuthenticationException) throw Failures.Unreachable(endpoint, exception);
            throw Failures.Misconfigured(
                $"TLS with {endpoint.Address} failed: {exception.GetBaseException().Message.TrimEnd('.')}. Use --ca-file for a private "
                    + "authority, +ssc for a self-signed certificate, --client-cert if the server asks for one, and no suffix without TLS.",
                exception);
        }
    }

    /// <summary>Sends bytes as they are and reads the four that answer them.</summary>
    public async Task<byte[]> HandshakeAsync(byte[] offer, CancellationToken cancellation)
    {
        try
        {
            _outgoing.Write(offer);
            await FlushAsync(cancellation);
            while (_end - _start < 4) await FillAsync(cancellation);
            return _incoming[_start..(_start += 4)];
        }
        catch (DatabaseException failure)
        {
            throw failure.IsSilence ? Failures.Unreachable(endpoint, failure.InnerException!) : Failures.ClosedAtOnce(endpoint);
        }
    }

    public void Queue(byte tag, params List<object?> fields)
    {
        _encoded.ResetWrittenCount();
        new PackStreamWriter(_encoded).Write(new Structure(tag, fields));
        for (var rest = _encoded.WrittenSpan; ;)
        {
            int length = Math.Min(rest.Length, ushort.MaxValue);
            _outgoing.Write([(byte)(length >> 8), (byte)length]);
            if (length == 0) return;
            _outgoing.Write(rest[..length]);
            rest = rest[length..];
        }
    }

    public async Task FlushAsync(CancellationToken cancellation)
    {
        await WithinSilenceAsync(async token =>
        {
            await stream.WriteAsync(_outgoing.WrittenMemory, token);
            return 1;
        }, cancellation);
        _outgoing.ResetWrittenCount();
    }

    /// <summary>The next message if all of it has arrived. It is valid until the next call.</summary>
    public bool TryRead(out ArraySegment<byte> message)
    {
        while (_end - _start >= 2)
        {
            int length = BinaryPrimitives.ReadUInt16BigEndian(_incoming.AsSpan(_start));
            if (_end - _start < 2 + length) break;
            if (_messageLength + length > MaxMessageBytes) throw Failures.Protocol($"a message is larger than {MaxMessageBytes >> 20} MB");
            if (_messageLength + length > _message.Length) Array.Resize(ref _message, Math.Min(MaxMessageBytes, 2 * (_messageLength + length)));
            _incoming.AsSpan(_start + 2, length).CopyTo(_message.AsSpan(_messageLength));
            _start += 2 + length;
            _messageLength += length;

            // An empty chunk ends a message; between messages it is a keep-alive.
            if (length > 0 || _messageLength == 0) continue;
            (message, _messageLength) = (new ArraySegment<byte>(_message, 0, _messageLength), 0);
            return true;
        }

        message = default;
        return false;
    }

    public async Task FillAsync(CancellationToken cancellation)
    {
        Array.Copy(_incoming, _start, _incoming, 0, _end - _start);
        (_start, _end) = (0, _end - _start);
        int count = await WithinSilenceAsync(token => stream.ReadAsync(_incoming.AsMemory(_end), token), cancellation);
        endpoint.Watch?.End();
        _end += count > 0 ? count : throw Failures.Lost(endpoint, "the server closed it");
    }

    public void Dispose() => stream.Dispose();

    private static TimeoutException NoAnswer(Endpoint endpoint, TimeSpan waited) =>
        new($"no answer in {Math.Max(waited.TotalSeconds, endpoint.Watch?.Duration.TotalSeconds ?? 0):0} seconds");

    private static async Task<Stream> EncryptAsync(Stream stream, Endpoint endpoint, CancellationToken cancellation)
    {
        var tls = new SslStream(stream, leaveInnerStreamOpen: false, (_, certificate, _, errors) =>
            errors == SslPolicyErrors.None || endpoint.Encryption == Encryption.AnyCertificate ? true
            : errors == SslPolicyErrors.RemoteCertificateNameMismatch ? throw Certificates.ForAnotherHost((X509Certificate2)certificate!, endpoint)
            : throw new AuthenticationException($"its certificate is not trusted ({errors})"));
        try
        {
            await tls.AuthenticateAsClientAsync(endpoint.Certificates.For(endpoint.Host), cancellation);
            return tls;
        }
        catch (IOException exception)
        {
            throw new IOException(
                "it closed the connection during the TLS handshake, as a server does that has no TLS or wants a --client-cert",
                exception);
        }
    }

    private async ValueTask<int> WithinSilenceAsync(Func<CancellationToken, ValueTask<int>> transfer, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var waiting = endpoint.Watch?.BeginWait();
        deadline.CancelAfter(Silence);
        try
        {
            return await transfer(deadline.Token);
        }
        catch (Exception exception) when (exception is IOException or ObjectDisposedException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            if (deadline.IsCancellationRequested)
            {
                var timeout = NoAnswer(endpoint, Silence);
                throw Failures.Lost(endpoint, timeout.Message, timeout);
            }

            endpoint.Watch?.End();
            throw Failures.Lost(endpoint, (exception.InnerException ?? exception).Message.TrimEnd('.'));
        }
    }
}
