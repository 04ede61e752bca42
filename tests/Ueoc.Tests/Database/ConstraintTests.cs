using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;
using Ueoc.TestServer;

namespace Ueoc.Tests.Database;

/// <summary>These drop the constraints, so each starts a server of its own.</summary>
[Collection(Lanes.Waiting)]
public sealed class ConstraintTests : DatabaseTest
{
    private const string Forbidden = "Neo.ClientError.Security.Forbidden";
    private const string Statement = "CREATE CONSTRAINT ueoc_job_name IF NOT EXISTS FOR (j:UeocJob) REQUIRE j.name IS UNIQUE;";

    [Fact]
    public async Task A_run_mends_what_a_restore_or_a_kill_has_left()
    {
        await LoadAsync(BowTie);
        await CreateIndexAsync();
        Assert.Contains("stood in the way", (await RunAsync()).Succeeded().Error, StringComparison.Ordinal);
        await AssertNamesAreUniqueAsync();

        await DropConstraintAsync();
        Assert.Equal(NoChanges, (await RunAsync()).Changes);
        await AssertNamesAreUniqueAsync();

        await DropConstraintAsync();
        await QueryAsync("CREATE (:UeocJob {name: 'twin'}), (:UeocJob {name: 'twin'})");
        (await RunAsync()).Failed(1, "ueoc_job_name", "delete one");
        (await RunAsync("--dry-run")).Succeeded();
    }

    [Fact]
    public async Task A_role_that_may_not_mend_them_is_told_the_statements()
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        await using var member = new ClusterMember(Server) { Fault = Forbidding("CREATE CONSTRAINT", "DROP INDEX") };
        Assert.DoesNotContain("constraint", (await member.Ueoc.RunAsync(Run)).Succeeded().Error, StringComparison.Ordinal);

        // As 0.1.0's role may be, after its first run.
        member.Fault = Forbidding("CREATE CONSTRAINT", "SHOW");
        Assert.Contains("SHOW CONSTRAINT", (await member.Ueoc.RunAsync(Run)).Succeeded().Error, StringComparison.Ordinal);

        await DropConstraintAsync();
        member.Fault = Forbidding("CREATE CONSTRAINT");
        (await member.Ueoc.RunAsync(Run)).Failed(2, $"administrator run: {Statement}");

        await CreateIndexAsync();
        member.Fault = Forbidding("DROP INDEX");
        (await member.Ueoc.RunAsync(Run)).Failed(2, "administrator run: DROP INDEX ", $" IF EXISTS; {Statement}");
    }

    // Neo4j 3 has no names in its schema, so the member adds the other owner of ours, and answers as the recordings do.
    [Theory]
    [InlineData("SHOW CONSTRAINTS", "UNIQUENESS", "Other")]
    [InlineData("SHOW CONSTRAINTS", "NODE_PROPERTY_EXISTENCE", "UeocJob")]
    [InlineData("SHOW INDEXES", "RANGE", "Other")]
    [InlineData("SHOW INDEXES", "TEXT", "UeocJob")]
    public async Task A_name_that_is_taken_gives_way_to_another(string shownBy, string type, string label)
    {
        await LoadAsync(BowTie);
        bool isShown = false;
        await using var member = MemberWhereOurNameIsTaken(byIndex: shownBy == "SHOW INDEXES");
        var asRecorded = member.Rewrite;
        member.Rewrite = cypher =>
        {
            if (isShown || !cypher.StartsWith(shownBy, StringComparison.Ordinal)) return asRecorded(cypher);
            isShown = true;
            return $"RETURN 'ueoc_job_name' AS name, '{type}' AS type, ['{label}'] AS labelsOrTypes, ['name'] AS properties";
        };
        (await member.Ueoc.RunAsync([.. Run, "--community-label", "Community"])).Succeeded();
        Assert.Contains(member.Statements, cypher => cypher.StartsWith("CREATE CONSTRAINT ueoc_job_name_2 ", StringComparison.Ordinal));
        Assert.DoesNotContain(member.Statements, cypher => cypher.StartsWith("DROP", StringComparison.Ordinal));
        await AssertNamesAreUniqueAsync();
    }

    [Fact]
    public async Task A_name_that_is_taken_unseen_is_left_to_the_server()
    {
        await LoadAsync(BowTie);
        foreach (bool byIndex in (bool[])[true, false])
        {
            await using var member = MemberWhereOurNameIsTaken(byIndex);
            (await member.Ueoc.RunAsync(Run)).Succeeded();
            await AssertNamesAreUniqueAsync();
            await DropConstraintAsync();
        }

        await using var idle = new ClusterMember(Server)
        {
            Rewrite = cypher => cypher.StartsWith("CREATE CONSTRAINT", StringComparison.Ordinal) ? "RETURN 1" : cypher,
        };
        (await idle.Ueoc.RunAsync(Run)).Failed(1, "ueoc_job_name", "made nothing");
    }

    internal override Task<Server> StartAsync() => Backend.StartOwnServerAsync();

    internal override async Task CleanUpAsync() => await Server.DisposeAsync();

    private static Func<string, Values, string?> Forbidding(params string[] starts) =>
        (cypher, _) => starts.Any(start => cypher.StartsWith(start, StringComparison.Ordinal)) ? Forbidden : null;

    private ClusterMember MemberWhereOurNameIsTaken(bool byIndex)
    {
        static bool UsesOurName(string cypher) => cypher.StartsWith("CREATE CONSTRAINT ueoc_job_name ", StringComparison.Ordinal);
        var (code, message) = Recording.FailureIn("our-name-on-another-index");
        return new ClusterMember(Server)
        {
            Fault = (cypher, _) => byIndex && UsesOurName(cypher) ? code : null,
            FaultMessage = message,
            Rewrite = cypher => UsesOurName(cypher) ? "RETURN 1" : cypher,
        };
    }

    private Task<DatabaseException> AssertNamesAreUniqueAsync() =>
        Assert.ThrowsAsync<DatabaseException>(() => QueryAsync("CREATE (:UeocJob {name: 'default'})"));

    private async Task DropConstraintAsync()
    {
        await using var database = Server.Connection.Open(TimeProvider.System);
        string name = (await new Schema(database).ConstraintsAsync(Token))!.Single(constraint => constraint.Labels is ["UeocJob"]).Name;
        await ChangeAsync($"DROP CONSTRAINT `{name}`", "DROP CONSTRAINT ON (j:UeocJob) ASSERT j.name IS UNIQUE");
    }

    // It stands in for the index that a killed client leaves.
    private Task CreateIndexAsync() => ChangeAsync("CREATE INDEX ueoc_job_name FOR (j:UeocJob) ON (j.name)", "CREATE INDEX ON :UeocJob(name)");

    private async Task ChangeAsync(string current, string old)
    {
        await using var database = Server.Connection.Open(TimeProvider.System);
        await using var transaction = await database.BeginAsync(Access.Write, null, Token);
        await transaction.RunAsync(transaction.IsLegacy ? old : current, null, null, Token);
        await transaction.CommitAsync(Token);
    }
}
