using System.Net;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Tests.Bolt;

/// <summary>Conversations recorded with Neo4j 5.26 and 2026.08 over Bolt 5.4.</summary>
public sealed class RecordingTests
{
    private static readonly string[] Servers = ["5.26", "2026.08"];

    // These hold requests that this client never makes: paging, and messages that are wrong on purpose.
    private static readonly string[] NotOurs =
    [
        "read-in-pages", "node-deleted-during-a-wrapped-query", "shared-memory-pool-is-full",
        "hello-without-bolt-agent", "run-before-logon", "reset-interrupts-a-query",
    ];

    public static TheoryData<string, string> Conversations =>
        [.. Servers.SelectMany(server => Recording.Of(server).EnumerateObject().Select(conversation => (server, conversation.Name)))];

    public static TheoryData<string, string> Replayable => [.. Conversations.Select(row => row.Data).Where(row => !NotOurs.Contains(row.Item2))];

    [Theory]
    [MemberData(nameof(Conversations))]
    public async Task PackStream_reads_the_recorded_bytes_and_writes_them_again(string server, string conversation)
    {
        Assert.NotEmpty(Steps(server, conversation));
        foreach (var step in Steps(server, conversation).Where(step => step.Fields is not null))
        {
            var message = await DecodeAsync(step.Bytes);
            Assert.Equal(Canonical(JsonValues.Parse(step.Fields!)), Canonical(message.Fields));

            using var written = new MemoryStream();
            using var wire = new Wire(written, Endpoint.Parse("recording"));
            wire.Queue(message.Tag, message.Fields);
            await wire.FlushAsync(Token);
            Assert.Equal(Canonical(message), Canonical(await DecodeAsync(written.ToArray())));

            // The recording client did not always choose an integer's shortest form; the servers do.
            if (!step.FromClient) Assert.Equal(Unchunked(step.Bytes), Unchunked(written.ToArray()));
        }
    }

    [Theory]
    [MemberData(nameof(Replayable))]
    public async Task The_client_asks_what_was_recorded_and_understands_the_answers(string server, string conversation)
    {
        var steps = WithoutWhatTheClientSkips(Steps(server, conversation));
        await using var listener = new Listener((stream, stop) => ReplayAsync(steps, stream, stop));
        var requests = new List<Structure>();
        foreach (var step in steps.Where(step => step is { FromClient: true, Fields: not null })) requests.Add(await DecodeAsync(step.Bytes));
        var endpoint = Endpoint.Parse(listener.Address) with { Routing = (requests.FirstOrDefault()?.Fields[0] as Values)?.Map("routing") };

        var credentials = requests.ElementAtOrDefault(1)?.Fields[0] as Values ?? [];
        var heard = new List<string>();
        Connection? connection = null;
        await NotingAsync(async () =>
            connection = await Connection.OpenAsync(endpoint with { Ip = IPAddress.Loopback }, credentials, TimeSpan.FromMinutes(1), Token));
        foreach (var request in connection is null ? [] : requests)
        {
            await NotingAsync(() => request switch
            {
                { Tag: Message.Run, Fields: [string cypher, Values parameters, _] } => connection!.RunAsync(
                    cypher,
                    parameters,
                    record => heard.Add(Canonical(record.Columns.Select(_ => record.ReadValue()).ToList())),
                    Token),
                { Tag: Message.Begin, Fields: [Values settings] } => connection!.BeginAsync(settings, Token),
                { Tag: Message.Route, Fields: [_, _, Values extra] } => RouteAsync(extra),
                { Tag: Message.Commit } => connection!.CommitAsync(Token),
                { Tag: Message.Rollback } => connection!.RollbackAsync(Token),
                _ => Task.CompletedTask,
            });
        }

        var said = steps
            .Where(step => step.Message is "RECORD" or "FAILURE")
            .Select(step => ((List<object?>)JsonValues.Parse(step.Fields!)!)[0])
            .Select(field => (field as Values)?.Text("code") ?? Canonical(field));
        Assert.Equal(
            conversation switch
            {
                "http-port" => [$"{listener.Address} is an HTTP port"],
                "no-common-version" => [$"The server at {listener.Address} speaks none of Bolt 5.1 to 5.4"],
                _ => said,
            },
            heard);
        Assert.True(connection?.IsInStep ?? true);
        if (connection is not null) await connection.DisposeAsync();

        async Task RouteAsync(Values extra) =>
            Assert.Equal(
                endpoint.Routing!["address"],
                RoutingTable.Parse(await connection!.RouteAsync([], extra.Text("db"), Token), endpoint, default).Writers.Single().Address);

        async Task NotingAsync(Func<Task> request)
        {
            if (await Record.ExceptionAsync(request) is { } failure)
                heard.Add(Assert.IsType<DatabaseException>(failure).Code ?? failure.Message.Split(". ")[0]);
        }
    }

    private static async Task ReplayAsync(List<Step> steps, Stream stream, CancellationToken stop)
    {
        using var peer = new Peer(stream, stop);
        byte[] offer = await peer.HandshakeAsync(steps[1].Bytes);
        Assert.Equal(Steps("5.26", "read")[0].Bytes, offer);
        foreach (var step in steps.Skip(2).TakeWhile(step => step.Message != "CLOSE"))
        {
            if (step.FromClient) Assert.Equal(Comparable(await DecodeAsync(step.Bytes)), Comparable(await peer.ReceiveAsync()));
            else await peer.SendAsync(step.Bytes);
        }

        // The client silences notices in every BEGIN and in no RUN, and its version moves on.
        static string Comparable(Structure request)
        {
            (request.Fields.LastOrDefault() as Values)?.Remove("notifications_minimum_severity");
            return System.Text.RegularExpressions.Regex.Replace(Canonical(request), @"ueoc/[\d.]+", "ueoc");
        }
    }

    /// <summary>The client resets at once after a failure, and only then, so it never sends a statement that the server would ignore.</summary>
    private static List<Step> WithoutWhatTheClientSkips(List<Step> steps)
    {
        int start = Enumerable
            .Range(0, steps.Count)
            .FirstOrDefault(index => steps.Skip(index).Take(3).Select(step => step.Message).ToArray() is ["RUN", "PULL", "IGNORED"], -1);
        if (start >= 0) steps.RemoveRange(start, 4);
        int reset = steps.FindLastIndex(step => step.Message == "RESET");
        bool followsFailure = reset >= 0 && steps[reset - 1].Message is "FAILURE" or "IGNORED";
        if (reset >= 0 && !followsFailure) steps.RemoveRange(reset, 2);
        return steps;
    }

    private static List<Step> Steps(string server, string conversation) =>
    [
        .. Recording.Of(server).GetProperty(conversation).EnumerateArray().Select(step => new Step(
            step.GetProperty("from").GetString() == "client",
            step.GetProperty("message").GetString()!,
            step.TryGetProperty("fields", out var fields) ? fields.GetRawText() : null,
            Convert.FromHexString(step.GetProperty("hex").GetString()!))),
    ];

    private static async Task<Structure> DecodeAsync(byte[] bytes)
    {
        using var peer = new Peer(new MemoryStream(bytes), Token);
        return await peer.ReceiveAsync();
    }

    private static byte[] Unchunked(byte[] bytes) =>
        ((bytes[0] << 8) | bytes[1]) is > 0 and var length ? [.. bytes[2..(2 + length)], .. Unchunked(bytes[(2 + length)..])] : [];

    /// <summary>A value in the recordings' notation, with keys in order.</summary>
    private static string Canonical(object? value) => value switch
    {
        Structure structure => Canonical(new Values { ["$struct"] = $"{(char)structure.Tag}", ["fields"] = structure.Fields }),
        double number when !double.IsFinite(number) => Canonical(new Values { ["$float"] = double.IsNaN(number) ? "nan" : "inf" }),
        double number => $"{number}f",
        Values map =>
            $"{{{string.Join(',', map.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => $"{entry.Key}:{Canonical(entry.Value)}"))}}}",
        List<object?> list => $"[{string.Join(',', list.Select(Canonical))}]",
        _ => JsonValues.Write(value),
    };

    private sealed record Step(bool FromClient, string Message, string? Fields, byte[] Bytes);
}
