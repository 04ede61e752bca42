using System.Buffers;
using System.Collections.Concurrent;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.TestServer;

namespace Ueoc.Tests.Support;

/// <summary>
/// Speaks Bolt 5.4 with routing and runs each statement on the real server. It shows what a single server cannot:
/// whole runs over Bolt 5 when that server is old, a change of leader, and a shortage of memory.
/// </summary>
internal sealed class ClusterMember : IAsyncDisposable
{
    private const byte Logoff = 0x6B;

    private readonly Listener _listener;
    private readonly Server _server;

    // What interrupts each open transaction, by the name that a driver gave it.
    private readonly ConcurrentDictionary<string, CancellationTokenSource> _interrupts = [];
    private int _logins;

    public ClusterMember(Server server) => (_server, _listener) = (server, new Listener(ServeAsync));

    public string Address => _listener.Address;

    public Shell Ueoc => new(new(_server.Variables) { ["NEO4J_URI"] = $"neo4j://{Address}" });

    public ClusterMember? Leader { get; set; }

    /// <summary>The members that it names as readers. By default that is itself.</summary>
    public ClusterMember[]? Readers { get; set; }

    /// <summary>Whether it names no leader, as for a read-only database.</summary>
    public bool IsLeaderless { get; set; }

    /// <summary>The status code with which a statement fails instead of running, if any.</summary>
    public Func<string, Values, string?> Fault { get; set; } = (_, _) => null;

    public string FaultMessage { get; set; } = "As scripted.";

    /// <summary>Values that Neo4j 3 does not have, by the texts that stand for them there.</summary>
    public Dictionary<string, Structure> StandIns { get; init; } = [];

    /// <summary>Whether a statement waits, as for a lock, until its transaction is terminated.</summary>
    public Predicate<string> Blocks { get; set; } = _ => false;

    /// <summary>The statement that runs in place of one, to give an answer that the real server would not.</summary>
    public Func<string, string> Rewrite { get; set; } = cypher => cypher;

    /// <summary>The status code with which a connection's statements fail, given its number and the secret that it logged in with.</summary>
    public Func<int, string?, string?> LoginFault { get; set; } = (_, _) => null;

    /// <summary>How many connections have logged in.</summary>
    public int Logins => _logins;

    public ConcurrentQueue<Values> Begun { get; } = new();

    /// <summary>The settings of the transactions that have not ended.</summary>
    public ConcurrentDictionary<Values, bool> Open { get; } = new();

    /// <summary>The settings of the transactions that were committed.</summary>
    public ConcurrentQueue<Values> Committed { get; } = new();

    public ConcurrentQueue<string> Statements { get; } = new();

    /// <summary>How many whole nodes it has sent.</summary>
    public int NodesSent { get; private set; }

    /// <summary>The bytes of the largest record that it has sent.</summary>
    public int LargestRecord { get; private set; }

    /// <summary>How many memberships a statement with these parameters writes.</summary>
    public static int MembershipsIn(Values parameters) =>
        parameters.List<Values>("groups").Sum(group => group.List<long>("nodes").Count() + group.List<long>("relationships").Count());

    public ValueTask DisposeAsync() => _listener.DisposeAsync();

    private async Task ServeAsync(Stream stream, CancellationToken stop)
    {
        using var peer = new Peer(stream, stop);
        string? secret = (await peer.WelcomeAsync()).Text("credentials");
        int number = Interlocked.Increment(ref _logins);
        await using var database = _server.Connection.Open(TimeProvider.System);
        var (transaction, begun, failed) = ((ITransaction?)null, new Values(), false);
        var (records, type) = (new List<List<object?>>(), (string?)null);
        try
        {
            for (Structure request; (request = await peer.ReceiveAsync()).Tag != Message.Goodbye;)
            {
                try
                {
                    if (failed && request.Tag != Message.Reset) await peer.AnswerAsync(Message.Ignored);
                    else await peer.AnswerAsync(Message.Success, await PerformAsync(request));
                }
                catch (DatabaseException failure) when (failure.Code is not null)
                {
                    failed = true;
                    await peer.AnswerAsync(Message.Failure, new Values { ["code"] = failure.Code, ["message"] = failure.Message });
                }
            }
        }
        finally
        {
            if (transaction is not null) await transaction.DisposeAsync();
        }

        async Task<QuerySummary> RunAsync(string cypher, Values parameters)
        {
            var interrupt = InterruptOf(begun.Map("tx_metadata")?.Text("ueocTransaction")).Token;
            using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, interrupt);
            try
            {
                if (Blocks(cypher)) await Task.Delay(Timeout.Infinite, either.Token);
                return await transaction!.RunAsync(
                    cypher,
                    (Values)Replaced(parameters, AsStored)!,
                    record => records.Add([.. record.Columns.Select(_ => Replaced(WithElementIds(record.ReadValue()), AsSent))]),
                    either.Token);
            }
            catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
            {
                throw new DatabaseException("Terminated by its user.", code: "Neo.ClientError.Transaction.Terminated");
            }
        }

        async Task<Values> PerformAsync(Structure request)
        {
            switch (request)
            {
                case { Tag: Message.Route }:
                    return new Values
                    {
                        ["rt"] = new Values
                        {
                            ["ttl"] = 300,
                            ["db"] = "neo4j",
                            ["servers"] = (Values[])
                                [Role("ROUTE", this), Role("READ", Readers ?? [this]), Role("WRITE", IsLeaderless ? [] : [Leader ?? this])],
                        },
                    };
                case { Tag: Message.Begin, Fields: [Values settings] }:
                    if (settings.Text("db") is { } name and not "neo4j" && name != _server.Connection.Database)
                        throw new DatabaseException($"Database {name} not found", code: "Neo.ClientError.Database.DatabaseNotFound");
                    Begun.Enqueue(begun = settings);
                    Open[begun] = true;
                    transaction = await database.BeginAsync(settings.Text("mode") == "r" ? Access.Read : Access.Write, null, stop);
                    return [];
                case { Tag: Message.Run, Fields: [string cypher, Values parameters, Values] }:
                    if ((LoginFault(number, secret) ?? Fault(cypher, parameters)) is { } code) throw new DatabaseException(FaultMessage, code: code);
                    Statements.Enqueue(cypher);
                    cypher = Rewrite(cypher);
                    if (cypher.Contains("TERMINATE TRANSACTIONS", StringComparison.Ordinal))
                    {
                        await InterruptOf(parameters.Text("name")).CancelAsync();
                        cypher = "RETURN 'Transaction terminated.' AS message";
                    }

                    if (transaction!.IsLegacy) cypher = OldDialect.Of(cypher);
                    records.Clear();
                    (string[] columns, type, _) = await RunAsync(cypher, parameters);

                    // Neo4j 3 names no columns in a plan.
                    if (columns is [] && type == "r" && cypher.StartsWith("EXPLAIN ", StringComparison.Ordinal))
                        columns = (await transaction.RunAsync(cypher["EXPLAIN ".Length..], parameters, null, stop)).Columns;
                    return new Values { ["fields"] = columns };
                case { Tag: Logoff or Message.Logon }:
                    secret = request.Fields is [Values login] ? login.Text("credentials") : null;
                    number = secret is null ? number : Interlocked.Increment(ref _logins);
                    return [];
                case { Tag: Message.Pull, Fields: [Values] }:
                    NodesSent += records.Sum(record => record.Count(value => value is Structure { Tag: ValueTypes.Node }));
                    LargestRecord = records.Select(BytesOf).Append(LargestRecord).Max();
                    foreach (var record in records) peer.Queue(Message.Record, [record]);
                    return new Values { ["type"] = type, ["db"] = "neo4j" };
                default:
                    Assert.Contains(request.Tag, (byte[])[Message.Commit, Message.Rollback, Message.Reset]);
                    if (request.Tag == Message.Commit) Committed.Enqueue(begun);
                    if (request.Tag == Message.Commit) await transaction!.CommitAsync(stop);
                    if (transaction is not null) await transaction.DisposeAsync();
                    Open.TryRemove(begun, out _);
                    (transaction, failed) = (null, false);
                    return request.Tag == Message.Commit ? new Values { ["bookmark"] = $"{Address}/{Guid.NewGuid()}" } : [];
            }
        }
    }

    /// <summary>Bolt 1 has no element ids, which Bolt 5 adds to the end of each node and relationship.</summary>
    private static object? WithElementIds(object? value) => value switch
    {
        Structure { Tag: ValueTypes.Relationship, Fields: [var id, var start, var end, _, _] } link =>
            link with { Fields = [.. link.Fields, $"{id}", $"{start}", $"{end}"] },
        Structure { Tag: ValueTypes.Node or (byte)'r', Fields: [var id, _, _] } element => element with { Fields = [.. element.Fields, $"{id}"] },
        Structure { Tag: ValueTypes.Path } path => path with { Fields = path.Fields.ConvertAll(WithElementIds) },
        List<object?> list => list.ConvertAll(WithElementIds),
        _ => value,
    };

    private static Values Role(string role, params ClusterMember[] members) =>
        new() { ["role"] = role, ["addresses"] = Array.ConvertAll(members, member => member.Address) };

    private static int BytesOf(List<object?> record)
    {
        var bytes = new ArrayBufferWriter<byte>();
        new PackStreamWriter(bytes).Write(record);
        return bytes.WrittenCount;
    }

    private object? Replaced(object? value, Func<object?, object?> replace) => value switch
    {
        _ when StandIns.Count == 0 => value,
        Values map => Values.Of(map.Select(own => (own.Key, Replaced(own.Value, replace)))),
        List<object?> list => list.ConvertAll(item => Replaced(item, replace)),
        _ => replace(value),
    };

    private object? AsSent(object? value) => value is string text && StandIns.TryGetValue(text, out var real) ? real : value;

    private object? AsStored(object? value) => value is Structure given
        ? StandIns.Single(own => own.Value.Tag == given.Tag && own.Value.Fields.SequenceEqual(given.Fields)).Key
        : value;

    private CancellationTokenSource InterruptOf(string? name) => _interrupts.GetOrAdd(name ?? "", _ => new());
}
