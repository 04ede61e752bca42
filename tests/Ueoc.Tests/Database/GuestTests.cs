using Ueoc.Neo4j;

namespace Ueoc.Tests.Database;

/// <summary>What a run holds on the server, and for how long.</summary>
public sealed class GuestTests : DatabaseTest
{
    [Fact]
    public async Task The_jobs_of_one_client_never_write_at_the_same_time()
    {
        await LoadAsync(Hierarchy);
        var (writing, mostAtOnce) = (0, 0);
        await using var proxy = new Proxy(Server, async packet =>
        {
            if (packet.Has("CREATE (n)-[m:MEMBER_OF")) mostAtOnce = Math.Max(mostAtOnce, Interlocked.Increment(ref writing));
            if (packet is not { InWrite: true, IsCommit: true }) return Cut.None;

            // Long enough for the others to catch up.
            await Task.Delay(300, Token);
            Interlocked.Decrement(ref writing);
            return Cut.None;
        });
        var connection = new ConnectionOptions
        {
            Uri = proxy.Ueoc.Variables["NEO4J_URI"],
            Username = Server.Connection.Username,
            Password = Server.Connection.Password,
            Database = Server.Connection.Database,
        };
        var client = Backend.Connect(connection);
        var jobs = Names("job", 4).Select(name => new JobOptions { Name = $"{name}{Suffix}", Labels = [Label], Types = [Type] });
        var results = await Task.WhenAll(jobs.Select(job => client.RunAsync(job, Token)));

        Assert.Equal(1, mostAtOnce);
        Assert.All(results, result => Assert.Equal(320, result.Changes.MembershipsAdded));
    }

    [Fact]
    public async Task Ids_are_guarded_only_while_a_write_could_reach_a_stranger()
    {
        await LoadAsync([.. Necklace(6), .. Clique(Names("z", 8))]);
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (n:Character)-[r:MEETS]->() WHERE n.name STARTS WITH 'z' DELETE r");
        await LoadAsync(Join(["new"], Names("g3_", 4, first: 3)));

        await using var member = new ClusterMember(Server);
        List<(bool Adds, bool IsGuarded)> writes = [];
        member.Fault = (cypher, parameters) =>
        {
            bool isGuarded = member.Open.Keys.Any(settings => settings.Integer("tx_timeout") > TimeSpan.FromDays(1).TotalMilliseconds);
            if (parameters.ContainsKey("groups")) writes.Add((cypher.Contains("CREATE (n)-[m:", StringComparison.Ordinal), isGuarded));
            return null;
        };
        (await member.Ueoc.RunAsync([.. Run, "--batch-size", "4"])).Succeeded();
        Assert.True(Assert.Single(writes, write => write.Adds).IsGuarded);
        Assert.False(writes[^1].IsGuarded);

        writes.Clear();
        (await member.Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        Assert.False(Assert.Single(writes).IsGuarded);
    }

    [Fact]
    public async Task The_system_database_is_a_wrong_setting()
    {
        foreach (string[] command in (string[][])[Run, ["status"], ["clean", "--job", Job]])
            (await Ueoc.RunAsync([.. command, "--database", "System"])).Failed(2, "--database");

        // It can also be a user's home database.
        await using var member = new ClusterMember(Server)
        {
            Fault = (_, _) => "Neo.ClientError.Statement.SemanticError",
            FaultMessage = "The following unsupported clauses were used: RETURN. \nThe system database supports a restricted set of Cypher clauses.",
        };
        (await member.Ueoc.RunAsync(Run)).Failed(2, "--database");
    }
}
