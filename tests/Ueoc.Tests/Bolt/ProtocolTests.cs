using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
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
        await using var server = Scripted(async peer =>
        {
            await peer.HandshakeAsync(0, 0, minor, 5);
            Assert.Equal(agent, Map(await peer.ExpectAsync(Message.Hello)).ContainsKey("bolt_agent"));
            Assert.Equal("""{"scheme":"bearer","credentials":"token"}""", Json.Write(Map(await peer.ExpectAsync(Message.Logon))));
            var begin = Map(await peer.ExpectAsync(Message.Begin));
            Assert.Equal((notices, false), (begin.ContainsKey("notifications_minimum_severity"), begin.ContainsKey("db")));
        });
        await using var database = new ConnectionOptions { Uri = server.Address, BearerToken = "token" }.Open(TimeProvider.System);
        await using var transaction = await database.BeginAsync(Access.Read, null, Token);
    }

    [Fact]
    public async Task Routing_sends_reads_to_a_live_reader_and_writes_to_the_writer_in_the_home_database()
    {
        await using Listener reader = Member("r"), writer = Member(null), router = Scripted(async peer =>
        {
            await peer.WelcomeAsync();
            Values[] servers = [Role("READ", $"127.0.0.1:{TestServer.Server.FreePort()}", reader.Address), Role("WRITE", writer.Address)];
            await peer.ExpectAsync(Message.Route, new Values { ["rt"] = new Values { ["ttl"] = 300, ["db"] = "home", ["servers"] = servers } });
        });
        await using var database = Open($"neo4j://{router.Address}");
        await using ITransaction reading = await database.BeginAsync(Access.Read, null, Token),
            writing = await database.BeginAsync(Access.Write, null, Token);

        static Values Role(string role, params string[] addresses) => new() { ["role"] = role, ["addresses"] = addresses };

        static Listener Member(string? mode) => Scripted(async peer =>
        {
            await peer.WelcomeAsync();
            var begin = Map(await peer.ExpectAsync(Message.Begin));
            Assert.Equal((mode, "home"), (begin.Text("mode"), begin.Text("db")));
        });
    }

    [Fact]
    public async Task A_self_signed_certificate_is_refused_by_s_and_accepted_by_ssc()
    {
        using var key = RSA.Create(2048);
        using var certificate = new CertificateRequest(
            "CN=localhost",
            key,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        ).CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        await using var server = new Listener(async (stream, stop) =>
        {
            await using var tls = new SslStream(stream);
            await tls.AuthenticateAsServerAsync(certificate);
            using var peer = new Peer(tls, stop);
            await peer.WelcomeAsync();
            await peer.ExpectAsync(Message.Begin);
        });
        await using IDatabase verified = Open($"bolt+s://{server.Address}"), trusting = Open($"bolt+ssc://{server.Address}");
        Assert.Contains(
            "not trusted",
            (await Assert.ThrowsAsync<DatabaseException>(() => verified.BeginAsync(Access.Read, null, Token))).Message,
            StringComparison.Ordinal);
        await using var transaction = await trusting.BeginAsync(Access.Read, null, Token);
    }

    [Theory]
    [InlineData("silence", "no answer in 1 seconds")]
    [InlineData("endless", "larger than")]
    [InlineData("deep", "nested deeper")]
    [InlineData("lying", "longer than its message")]
    [InlineData("cut", "closed")]
    public async Task A_bad_answer_ends_in_a_message(string fault, string cause)
    {
        await using var server = Scripted(async peer =>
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
        await using var server = Scripted(async peer =>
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

    [Theory]
    [InlineData("neo4j+s://abc.example.org", "abc.example.org:7687 Verified True")]
    [InlineData("bolt+ssc://[::1]:7000", "[::1]:7000 AnyCertificate False")]
    [InlineData("localhost", "localhost:7687 None False")]
    public void A_URI_gives_the_address_the_encryption_and_the_routing(string uri, string expected) =>
        Assert.Equal(expected, Endpoint.Parse(uri) is var endpoint ? $"{endpoint.Address} {endpoint.Encryption} {endpoint.Routing is not null}" : "");

    private static Listener Scripted(Func<Peer, Task> script) => new(async (stream, stop) =>
    {
        using var peer = new Peer(stream, stop);
        await script(peer);
    });

    private static IDatabase Open(string uri) => new ConnectionOptions { Uri = uri }.Open(TimeProvider.System);

    private static Values Map(Structure request) => (Values)request.Fields[0]!;
}
