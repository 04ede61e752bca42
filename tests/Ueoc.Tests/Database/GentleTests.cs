namespace Ueoc.Tests.Database;

public sealed class GentleTests : DatabaseTest
{
    [Fact]
    public async Task A_gentle_run_stores_the_same_cover_in_several_transactions()
    {
        await LoadAsync(Necklace(150));
        int commits = 0;
        await using var proxy = Proxy.Watching(Server, packet => commits += packet is { InWrite: true, IsCommit: true } ? 1 : 0);
        (await proxy.Ueoc.RunAsync([.. Run, "--no-gentle"])).Succeeded();
        var expected = await SnapshotAsync();
        Assert.Equal(1, Interlocked.Exchange(ref commits, 0));

        (await proxy.Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        await AssertNoTraceAsync();
        Assert.InRange(Interlocked.Exchange(ref commits, 0), 2, 12);
        (await proxy.Ueoc.RunAsync(Run)).Succeeded();
        Assert.InRange(commits, 2, 12);
        Assert.Equal(expected, await SnapshotAsync());
        Assert.Equal(["ready 1"], await RowsAsync("MATCH (j:UeocJob {name: 'default'}) RETURN j.state, j.runs"));
    }

    [Fact]
    public async Task No_note_is_lost_that_is_committed_while_memberships_are_updated_and_removed()
    {
        await LoadAsync(Necklace(40, 25));
        (await RunAsync()).Succeeded();
        await LoadAsync([.. Enumerable.Range(0, 40).Select(group => new Edge($"g{group}_3", $"g{(group + 7) % 40}_4"))]);
        await QueryAsync("MATCH (n:Character) WHERE n.name ENDS WITH '5' REMOVE n:Character SET n:Person");
        long[] nodes = [.. (await QueryAsync("MATCH (n)-[:MEMBER_OF {job: 'default'}]->() RETURN id(n) AS id")).Select(row => row.Integer("id"))];

        var run = RunAsync("--batch-size", "20");
        var notes = await Task.WhenAll(Enumerable.Range(0, 4).Select(client => AnnotateUntilAsync(run, nodes, client)));
        Assert.Equal((880, 120), ((await run).Changes[4], (await run).Changes[5]));

        var found = await QueryAsync("MATCH (:UeocCommunity {job: 'default'})<-[m]-() UNWIND keys(m) AS key RETURN DISTINCT key");
        Assert.All(notes, Assert.NotEmpty);
        Assert.Empty(notes.SelectMany(own => own).Except(found.Select(row => row.Text("key"))));
    }

    [Fact]
    public async Task After_every_commit_each_node_has_one_primary_community()
    {
        Edge[] edges = [.. EdgesOf(new Benchmarks.Generators.Lfr(200, 0.3, 10, 0.1, 1).Generate())];
        await LoadAsync(edges);
        (await RunAsync("--keep", "all")).Succeeded();
        await LoadAsync(Rewired(edges, 0.5, 1));
        List<string> seen = [];
        await using var proxy = new Proxy(Server, async packet =>
        {
            const string Primaries = "MATCH (n:Character) RETURN DISTINCT size([(n)-[m:MEMBER_OF]->() WHERE m.primary | 1])";
            if (packet is { InWrite: true, IsCommit: true }) seen.AddRange(await RowsAsync(Primaries));
            return Cut.None;
        });

        var run = await proxy.Ueoc.RunAsync([.. Run, "--keep", "all", "--max-size", "15", "--batch-size", "7", "--force"]);
        Assert.True(run.Changes[5] > 20 && seen.Count > 20, "Many nodes must move, in many transactions.");
        Assert.Equal(["1"], seen.Distinct());
    }

    [Fact]
    public async Task Each_transaction_first_locks_its_nodes_in_ascending_order_of_id()
    {
        await LoadAsync([.. Necklace(4).Reverse()]);
        List<long[]> locked = [];
        await using var member = new ClusterMember(Server)
        {
            Fault = (cypher, parameters) =>
            {
                if (cypher.Contains("n.ueocLock", StringComparison.Ordinal)) locked.Add([.. parameters.List<long>("nodes")]);
                Assert.All(parameters.List<Values>("tags"), tag => Assert.Contains(tag.Integer("node"), locked[^1]));
                return null;
            },
        };
        (await member.Ueoc.RunAsync([.. Run, "--write-property", "ring", "--batch-size", "10"])).Succeeded();
        Assert.Equal(24, locked.Sum(nodes => nodes.Length));
        Assert.All(locked, nodes => Assert.Equal(nodes.Order(), nodes));
    }

    [Fact]
    public async Task A_role_that_may_not_lock_nodes_writes_without_and_is_told()
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server)
        {
            Fault = (cypher, _) => cypher.Contains("n.ueocLock", StringComparison.Ordinal) ? "Neo.ClientError.Security.Forbidden" : null,
        };
        Assert.Contains("SET PROPERTY of ueocLock", (await member.Ueoc.RunAsync(Run)).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    [Theory]
    [InlineData(false, "", true)]
    [InlineData(false, "--gentle", false)]
    [InlineData(true, "", false)]
    [InlineData(true, "--no-gentle", true)]
    public async Task A_write_that_is_not_gentle_says_when_it_held_locks_for_over_a_second(bool isConfigured, string flag, bool warns)
    {
        await LoadAsync(BowTie);
        await using var proxy = Proxy.Once(Server, packet => packet is { InWrite: true, IsCommit: true }, async () =>
        {
            await Task.Delay(1100, Token);
            return Cut.None;
        });
        string config = Files.Write("ueoc.json", $$"""{ "jobs": { "{{Job}}": { "labels": "{{Label}}", "gentle": "{{isConfigured}}" } } }""");
        var outcome = await proxy.Ueoc.RunAsync(["run", "--config", config, .. flag.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal(warns, outcome.Succeeded().Error.Contains("held locks", StringComparison.Ordinal));
    }

    /// <summary>Sets notes of distinct names on random nodes' memberships, and returns those that were committed.</summary>
    private async Task<List<string>> AnnotateUntilAsync(Task end, long[] nodes, int client)
    {
        // A membership that is removed while this waits for its lock takes no note, and the count says so.
        const string Annotate = """
            MATCH (n)-[m:MEMBER_OF]->() WHERE id(n) = $node SET m += $note
            WITH m WHERE m.job IS NOT NULL RETURN count(m) AS count
            """;
        var random = new Random(client);
        List<string> committed = [];
        for (int number = 0; !end.IsCompleted; number++)
        {
            string note = $"note{client}_{number}";
            try
            {
                var parameters = new Values { ["node"] = random.GetItems(nodes, 1)[0], ["note"] = new Values { [note] = 1L } };
                var rows = await Server.QueryAsync(Annotate, parameters);
                if (rows[0].Integer("count") > 0) committed.Add(note);
            }
            catch (Neo4j.DatabaseException failure) when (failure.Code?.EndsWith("EntityNotFound", StringComparison.Ordinal) == true)
            {
                // Or the server says so.
            }
        }

        return committed;
    }
}
