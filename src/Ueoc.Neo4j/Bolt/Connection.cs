using System.Diagnostics;
using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>One authenticated Bolt connection: 5.1 to 5.4, or 1 for Neo4j 3.</summary>
internal sealed class Connection : IAsyncDisposable
{
    private static readonly string Agent = $"ueoc/{typeof(Connection).Assembly.GetName().Version!.ToString(2)}";
    private static readonly TimeSpan LoginPatience = TimeSpan.FromSeconds(15);
    private static readonly byte[] Offer = [0x60, 0x60, 0xB0, 0x17, 0, 3, 4, 5, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0];

    private readonly Wire _wire;
    private readonly PackStreamReader _reader = new();
    private int _minor, _unanswered;

    private Connection(Wire wire, Endpoint endpoint, Values credentials)
    {
        _wire = wire;
        Endpoint = endpoint;
        Credentials = credentials;
    }

    /// <summary>What it logged in with.</summary>
    public Values Credentials { get; }

    /// <summary>When it began to log in, as a <see cref="Stopwatch"/> timestamp.</summary>
    public long OpenedAt { get; } = Stopwatch.GetTimestamp();

    public Endpoint Endpoint { get; }

    public bool IsLegacy { get; private set; }

    /// <summary>False once an exchange was abandoned half way, when the connection can only be closed.</summary>
    public bool IsInStep => _unanswered == 0;

    public static async Task<Connection> OpenAsync(Endpoint endpoint, Values credentials, TimeSpan patience, CancellationToken cancellation)
    {
        var connection = new Connection(await Wire.ConnectAsync(endpoint, patience, cancellation), endpoint, credentials);
        try
        {
            await connection.NegotiateAsync(cancellation);
            connection._wire.Silence = LoginPatience;
            await connection.GreetAsync(credentials, cancellation);
            return connection;
        }
        catch
        {
            connection._wire.Dispose();
            throw;
        }
    }

    public Task BeginAsync(Values settings, CancellationToken cancellation)
    {
        // Ueoc calls id() on purpose, and the notice about it would come with every statement.
        if (_minor >= 2) settings["notifications_minimum_severity"] = "OFF";
        return IsLegacy ? RunAsync("BEGIN", null, null, cancellation) : RequestAsync(Message.Begin, [settings], cancellation);
    }

    /// <summary>Commits, and returns the bookmark if there is one.</summary>
    public async Task<string?> CommitAsync(CancellationToken cancellation)
    {
        if (!IsLegacy) return (await RequestAsync(Message.Commit, [], cancellation)).Text("bookmark");
        await RunAsync("COMMIT", null, null, cancellation);
        return null;
    }

    public Task RollbackAsync(CancellationToken cancellation) =>
        IsLegacy ? RunAsync("ROLLBACK", null, null, cancellation) : RequestAsync(Message.Rollback, [], cancellation);

    public async Task<Values> RouteAsync(string[] bookmarks, string? database, CancellationToken cancellation)
    {
        var answer = await RequestAsync(
            Message.Route,
            [Endpoint.Routing, bookmarks, database is null ? new Values() : new Values { ["db"] = database }],
            cancellation);
        return answer.Map("rt") ?? throw Failures.Protocol("the routing table is missing");
    }

    public async Task<QuerySummary> RunAsync(string cypher, Values? parameters, Action<IRecord>? onRecord, CancellationToken cancellation)
    {
        Queue(Message.Run, IsLegacy ? [cypher, parameters ?? []] : [cypher, parameters ?? [], new Values()]);
        Queue(Message.Pull, IsLegacy ? [] : [new Values { ["n"] = -1 }]);
        await _wire.FlushAsync(cancellation);
        _reader.Columns = [.. (await AnswerAsync(null, cancellation)).List<string>("fields")];
        var tail = await AnswerAsync(onRecord ?? (_ => { }), cancellation);
        return new QuerySummary(_reader.Columns, tail.Text("type"), tail.Text("db"));
    }

    /// <summary>Says goodbye, first interrupting whatever is still running.</summary>
    public async ValueTask DisposeAsync()
    {
        using var brief = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        try
        {
            if (!IsInStep) _wire.Queue(Message.Reset);
            if (!IsLegacy) _wire.Queue(Message.Goodbye);
            await _wire.FlushAsync(brief.Token);
        }
        catch (Exception exception) when (exception is DatabaseException or OperationCanceledException)
        {
            // Closing the socket tells the server the same.
        }

        _wire.Dispose();
    }

    private async Task NegotiateAsync(CancellationToken cancellation)
    {
        (IsLegacy, _minor) = await _wire.HandshakeAsync(Offer, cancellation) switch
        {
            [0, 0, >= 1 and <= 4 and var minor, 5] => (false, minor),
            [0, 0, 0, 1] => (true, 0),
            [(byte)'H', (byte)'T', (byte)'T', (byte)'P'] => throw Failures.HttpPort(Endpoint.Address),
            [0, 0, 0, 0] => throw Failures.OldServer(Endpoint.Address),
            [0x15, 3, ..] => throw Failures.Misconfigured($"The server at {Endpoint.Address} requires TLS. Add +s or +ssc to the URI's scheme."),
            _ => throw Failures.Misconfigured($"{Endpoint.Address} is not a Bolt port. Neo4j's is usually 7687."),
        };
    }

    private async Task GreetAsync(Values credentials, CancellationToken cancellation)
    {
        var hello = new Values { ["user_agent"] = Agent };
        if (_minor >= 3) hello["bolt_agent"] = new Values { ["product"] = Agent };
        if (Endpoint.Routing is not null) hello["routing"] = Endpoint.Routing;

        // A failed login closes the connection, so there is nothing to reset.
        var welcome = await RequestAsync(Message.Hello, IsLegacy ? [Agent, credentials] : [hello], cancellation, resets: false);
        if (!IsLegacy) await RequestAsync(Message.Logon, [credentials], cancellation, resets: false);

        // A server that gives no hint sends no keep-alives either, so its silence may be a slow query.
        long hint = welcome.Map("hints")?.Integer("connection.recv_timeout_seconds") ?? 0;
        _wire.Silence = TimeSpan.FromSeconds(hint > 0 ? Math.Min(hint, 86_400) : 900);
    }

    private void Queue(byte tag, List<object?> fields)
    {
        _unanswered++;
        _wire.Queue(tag, fields);
    }

    private async Task<Values> RequestAsync(byte tag, List<object?> fields, CancellationToken cancellation, bool resets = true)
    {
        Queue(tag, fields);
        await _wire.FlushAsync(cancellation);
        return await AnswerAsync(null, cancellation, resets);
    }

    private async Task<Values> AnswerAsync(Action<IRecord>? onRecord, CancellationToken cancellation, bool resets = true)
    {
        var (tag, metadata) = await SummaryAsync(onRecord, cancellation);
        if (tag == Message.Success) return metadata;

        // Until a reset succeeds, the connection is not in step.
        _unanswered++;
        if (tag != Message.Failure) throw Failures.Protocol($"message 0x{tag:X2} was not expected");
        try
        {
            if (resets) await ResetAsync(cancellation);
        }
        catch (DatabaseException)
        {
            // The failure itself says more than the connection's closing after it.
        }

        throw Failures.FromServer(metadata.Text("code") ?? "", metadata.Text("message") ?? "", Endpoint.Routing is null ? Endpoint.Address : null);
    }

    private async Task ResetAsync(CancellationToken cancellation)
    {
        while (_unanswered > 1) await SummaryAsync(null, cancellation);
        _wire.Queue(Message.Reset);
        await _wire.FlushAsync(cancellation);
        if ((await SummaryAsync(null, cancellation)).Tag != Message.Success) _unanswered++;
    }

    private async Task<(byte Tag, Values Metadata)> SummaryAsync(Action<IRecord>? onRecord, CancellationToken cancellation)
    {
        for (; ; await _wire.FillAsync(cancellation))
        {
            while (_wire.TryRead(out var message))
            {
                _reader.Open(message);
                byte tag = _reader.ReadMessageTag();
                if (tag != Message.Record)
                {
                    var metadata = tag == Message.Ignored ? [] : _reader.ReadValue() as Values ?? throw Failures.Protocol("a summary is not a map");
                    _unanswered--;
                    return (tag, metadata);
                }

                _reader.EnterRecord();
                (onRecord ?? throw Failures.Protocol("a record was not expected"))(_reader);
            }
        }
    }
}
