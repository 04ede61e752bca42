namespace Ueoc.Tests.Database;

/// <summary>Logins that expire during a run, and values that are newer than the protocol. A single server shows neither.</summary>
public sealed class ExpiryTests : DatabaseTest
{
    [Theory]
    [InlineData("AS neighbours")]
    [InlineData("$groups")]
    public async Task Once_authorisation_has_expired_every_connection_logs_in_again(string statement)
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server);
        int expired = 0;
        int refusals = 0;
        member.Fault = (cypher, _) =>
        {
            if (expired > 0 || !cypher.Contains(statement, StringComparison.Ordinal)) return null;
            expired = member.Logins;
            return "Neo.ClientError.Security.AuthorizationExpired";
        };
        member.LoginFault = (login, _) => login <= expired && ++refusals > 0 ? "Neo.ClientError.Security.AuthorizationExpired" : null;

        (await member.Ueoc.RunAsync(Run)).Succeeded();
        Assert.Equal(BowTieSets, await StoredSetsAsync());

        // Only the id guard's connection, which was in use, finds out by itself.
        Assert.Equal(1, refusals);
    }

    [Theory]
    [InlineData("fresh", 0)]
    [InlineData("first", 2, Traits = ["Client", "BuiltIn"])]
    public async Task A_token_that_expires_during_a_run_is_replaced_from_its_file(string replacement, int exitCode)
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server);
        bool hasExpired = false;
        member.Fault = (cypher, _) =>
        {
            if (hasExpired || !cypher.Contains("AS neighbours", StringComparison.Ordinal)) return null;
            hasExpired = true;
            Files.Write("token", replacement);
            return null;
        };
        member.LoginFault = (_, token) => hasExpired && token == "first" ? "Neo.ClientError.Security.TokenExpired" : null;
        var shell = new Shell(new() { ["NEO4J_URI"] = $"neo4j://{member.Address}", ["NEO4J_BEARER_TOKEN_FILE"] = Files.Write("token", "first") });

        Assert.Equal(exitCode, (await shell.RunAsync(Run)).Code);
        Assert.Equal(exitCode == 0 ? BowTieSets : [], await StoredSetsAsync());
    }

    [Fact]
    public async Task A_key_of_a_newer_type_is_called_by_its_name()
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server);
        member.Rewrite = cypher => cypher.Replace("n.`name` AS", "{originalType: 'UUID', reason: 'UNKNOWN_TYPE'} AS", StringComparison.Ordinal);
        (await member.Ueoc.RunAsync(Run)).Failed(2, "of type UUID", "--key");
    }
}
