using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Tests.Bolt;

/// <summary>Versions and faults that the real server cannot show.</summary>
public sealed class ProtocolTests
{
    [Theory]
    [InlineData(1, false, false)]
    [InlineData(2, false, true)]
    [InlineData(3, true, true)]
    public async Task Each_version_gets_only_the_fields_that_it_knows(byte minor, bool agent, bool notices)
    {
        await using var server = Peer.Scripted(async peer =>
        {
            await peer.HandshakeAsync(0, 0, minor, 5);
            Assert.Equal(agent, Map(await peer.ExpectAsync(Message.Hello)).ContainsKey("bolt_agent"));
            Assert.Equal("""{"scheme":"bearer","credentials":"token"}""", JsonValues.Write(Map(await peer.ExpectAsync(Message.Logon))));
            var begin = Map(await peer.ExpectAsync(Message.Begin));
            Assert.Equal((notices, false), (begin.ContainsKey("notifications_minimum_severity"), begin.ContainsKey("db")));
        });
        await using var database = new ConnectionOptions { Uri = server.Address, BearerToken = "token" }.Open(TimeProvider.System);
        await using var transaction = await database.BeginAsync(Access.Read, null, Token);
    }

    [Theory]
    [InlineData("silence", "no answer in 1 seconds")]
    [InlineData("endless", "larger than")]
    [InlineData("deep", "nested deeper")]
    [InlineData("lying", "longer than its message")]
    [InlineData("cut", "closed")]
    public async Task A_bad_answer_ends_in_a_message(string fault, string cause)
    {
        await using var server = Peer.Scripted(async peer =>
        {
            await peer.WelcomeAsync(new Values { ["connection.recv_timeout_seconds"] = 1 });
            await peer.ReceiveAsync();
            while (fault == "endless") await peer.SendAsync([0xFF, 0xFF, .. new byte[0xFFFF]]);
            await peer.SendAsync(fault switch
            {
                "deep" => [0x10, 0x02, 0xB1, 0x70, .. Enumerable.Repeat((byte)0x91, 0x1000), 0, 0],
                "lying" => [0, 7, 0xB1, 0x70, 0xDA, 0x7F, 0xFF, 0xFF, 0xFF, 0, 0],
                "cut" => [0, 9, 0xB1],
                _ => [],
            });
            if (fault != "cut") await peer.ReceiveAsync();
        });
        await using var database = Open(server.Address);
        Assert.Contains(
            cause,
            (await Assert.ThrowsAsync<DatabaseException>(() => database.BeginAsync(Access.Read, null, Token))).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Cancellation_interrupts_the_running_query()
    {
        using var stop = new CancellationTokenSource();
        var after = new TaskCompletionSource<Structure>();
        await using var server = Peer.Scripted(async peer =>
        {
            await peer.WelcomeAsync();
            await peer.ExpectAsync(Message.Begin);
            await peer.ExpectAsync(Message.Run);
            await peer.ReceiveAsync();
            await stop.CancelAsync();
            after.SetResult(await peer.ReceiveAsync());
        });
        await using var database = Open(server.Address);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => database.RowsAsync(Access.Read, "RETURN 1", null, stop.Token));
        Assert.Equal(Message.Reset, (await after.Task.WaitAsync(TimeSpan.FromMinutes(1), Token)).Tag);
    }

    [Fact]
    public void Random_bytes_decode_or_are_refused()
    {
        var (random, reader) = (new Random(1), new PackStreamReader());
        for (int round = 0; round < 5000; round++)
        {
            byte[] bytes = new byte[random.Next(1, 30)];
            random.NextBytes(bytes);
            reader.Open(bytes);
            Assert.True(Record.Exception(round % 2 == 0 ? (Action)(() => reader.Skip()) : () => reader.ReadValue()) is null or DatabaseException);
        }
    }

    [Fact]
    public void A_duration_as_a_weight_is_named()
    {
        var encoded = new System.Buffers.ArrayBufferWriter<byte>();
        new PackStreamWriter(encoded).Write(new Structure((byte)'E', [0, 1, 2, 3]));
        var reader = new PackStreamReader();
        reader.Open(encoded.WrittenSpan.ToArray());
        Assert.Equal("a weight of type duration, which is not a number", Neo4j.Reading.Weight.Read(reader, new GraphRules()).Fault);
    }

    [Theory]
    [InlineData("neo4j+s://abc.example.org", "abc.example.org:7687 Verified True")]
    [InlineData("bolt+ssc://[::1]:7000", "[::1]:7000 AnyCertificate False")]
    [InlineData("localhost", "localhost:7687 None False")]
    public void A_URI_gives_the_address_the_encryption_and_the_routing(string uri, string expected) =>
        Assert.Equal(expected, Endpoint.Parse(uri) is var endpoint ? $"{endpoint.Address} {endpoint.Encryption} {endpoint.Routing is not null}" : "");

    private static IDatabase Open(string uri) => new ConnectionOptions { Uri = uri }.Open(TimeProvider.System);

    private static Values Map(Structure request) => (Values)request.Fields[0]!;
}
