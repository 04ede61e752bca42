using System.Net;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Tests.Bolt;

/// <summary>Clusters and host names with several addresses, which one real server cannot show.</summary>
[Collection(Lanes.Waiting)]
public sealed class RoutingTests
{
    [Fact]
    public async Task Reads_go_to_a_live_reader_and_all_else_to_the_writer_in_the_home_database()
    {
        await using Listener reader = Member("r"), writer = Member(null);
        string dead = $"127.0.0.1:{TestServer.Server.FreePort()}";
        await using var router = Router(Table(300, Role("READ", dead, reader.Address), Role("WRITE", writer.Address)));
        await using var database = Open($"neo4j://{router.Address}");
        await using ITransaction reading = await database.BeginAsync(Access.Read, null, Token),
            latest = await database.BeginAsync(Access.ReadLatest, null, Token),
            writing = await database.BeginAsync(Access.Write, null, Token);
    }

    [Theory]
    [InlineData("Neo.DatabaseError.General.UnknownError", true)]
    [InlineData("Neo.ClientError.Procedure.ProcedureCallFailed", true)]
    [InlineData("Neo.TransientError.General.DatabaseUnavailable", true)]
    [InlineData("Neo.ClientError.Database.DatabaseNotFound", false)]
    [InlineData("Neo.ClientError.Security.Forbidden", false)]
    public async Task A_sick_router_is_passed_over_unless_all_would_say_the_same(string code, bool goesOn)
    {
        await using Listener writer = Member(null), sick = Peer.Scripted(async peer =>
        {
            await peer.WelcomeAsync();
            await peer.ReceiveAsync();
            await peer.AnswerAsync(Message.Failure, new Values { ["code"] = code, ["message"] = "As scripted." });
            await peer.ExpectAsync(Message.Reset);
        });
        await using var router = Router(Table(0, Role("ROUTE", sick.Address), Role("WRITE", writer.Address)));
        await using var database = Open($"neo4j://{router.Address}");
        await using var first = await database.BeginAsync(Access.Write, null, Token);

        var failure = await Record.ExceptionAsync(async () => await (await database.BeginAsync(Access.Write, null, Token)).DisposeAsync());
        Assert.Equal(goesOn ? null : code, failure is null ? null : Assert.IsType<DatabaseException>(failure).Code);
    }

    [Theory]
    [InlineData("refuses")]
    [InlineData("hangs up")]
    [InlineData("is silent")]
    public async Task A_dead_address_of_a_name_does_not_block_the_others(string fault)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Other systems have one loopback address.");
        await using var live = Peer.Scripted(async peer =>
        {
            await peer.WelcomeAsync();
            await peer.ExpectAsync(Message.Begin);
        });
        var at = new IPEndPoint(IPAddress.Parse("127.0.0.2"), IPEndPoint.Parse(live.Address).Port);
        int calls = 0;
        await using var dead = fault == "refuses" ? null : new Listener((_, stop) =>
        {
            calls++;
            return Task.Delay(fault == "is silent" ? Timeout.Infinite : 0, stop);
        }, at);
        await using var database = new ConnectionOptions { Uri = $"bolt://db.invalid:{at.Port}" }
            .Open(TimeProvider.System, (_, _) => Task.FromResult<IPAddress[]>([at.Address, IPAddress.Loopback]));

        await using ITransaction first = await database.BeginAsync(Access.Read, null, Token),
            second = await database.BeginAsync(Access.Read, null, Token);
        Assert.Equal(dead is null ? 0 : 1, calls);
    }

    [Fact]
    public void A_follower_that_was_addressed_directly_names_the_routed_scheme()
    {
        var failure = Failures.FromServer("Neo.ClientError.Cluster.NotALeader", "No write operations.", "follower");
        Assert.True(failure.IsMisconfiguration);
        Assert.Contains("neo4j://", failure.Message, StringComparison.Ordinal);
    }

    private static IDatabase Open(string uri) => new ConnectionOptions { Uri = uri }.Open(TimeProvider.System);

    private static Values Role(string role, params string[] addresses) => new() { ["role"] = role, ["addresses"] = addresses };

    private static Values Table(int seconds, params Values[] servers) =>
        new() { ["rt"] = new Values { ["ttl"] = seconds, ["db"] = "home", ["servers"] = servers } };

    private static Listener Router(Values table) => Peer.Scripted(async peer =>
    {
        await peer.WelcomeAsync();
        while ((await peer.ReceiveAsync()).Tag == Message.Route) await peer.AnswerAsync(Message.Success, table);
    });

    private static Listener Member(string? mode) => Peer.Scripted(async peer =>
    {
        await peer.WelcomeAsync();
        var begin = (Values)(await peer.ExpectAsync(Message.Begin)).Fields[0]!;
        Assert.Equal((mode, "home"), (begin.Text("mode"), begin.Text("db")));
    });
}
