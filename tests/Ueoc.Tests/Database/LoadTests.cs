namespace Ueoc.Tests.Database;

public sealed class LoadTests : DatabaseTest
{
    [Theory]
    [InlineData("{0};{1}")]
    [InlineData(":{0}:{1}")]
    [InlineData("\"['{0}', '{1}']\"")]
    public async Task A_node_gets_all_its_labels(string spelling)
    {
        string both = spelling.Replace("{0}", Label, StringComparison.Ordinal).Replace("{1}", $"Employee{Suffix}", StringComparison.Ordinal);
        string edges = Files.Write("edges.csv", ":START_ID,:END_ID\nann,bob\n");
        await LoadWithAsync($"ann,{Label}\nbob,{Label}");
        Assert.Contains("2 nodes (0 new)", await LoadWithAsync($"ann,{both}\nbob,{Label}"), StringComparison.Ordinal);
        Assert.Equal(["ann 2", "bob 1"], await RowsAsync("MATCH (n:Character) RETURN n.name, size(labels(n)) ORDER BY n.name"));
        Assert.Equal(["ann"], await RowsAsync($"MATCH (n:Employee{Suffix}) RETURN n.name"));

        async Task<string> LoadWithAsync(string rows) =>
            (await Ueoc.RunAsync("load", edges, "--nodes", Files.Write("nodes.csv", $"name:ID,:LABEL\n{rows}\n"), "--type", Type)).Succeeded().Output;
    }

    [Fact]
    public async Task A_further_label_cannot_be_one_of_ours()
    {
        string nodes = Files.Write("nodes.csv", $"name:ID,:LABEL\nann,{Label};UeocJob\nbob,{Label}\n");
        var outcome = await Ueoc.RunAsync("load", Files.Write("edges.csv", ":START_ID,:END_ID\nann,bob\n"), "--nodes", nodes, "--type", Type);
        outcome.Failed(2, "UeocJob is Ueoc's own");
    }

    [Fact]
    public async Task Batches_shrink_to_fit_the_limit_of_one_transaction()
    {
        var (code, message) = Recording.FailureIn("memory-limit-of-one-transaction");
        await using var member = new ClusterMember(Server)
        {
            Fault = (_, parameters) => parameters.Values.OfType<List<object?>>().Any(list => list.Count > 40) ? code : null,
            FaultMessage = message,
        };
        var outcome = await member.Ueoc.RunAsync("load", InRepository("samples/les-miserables.csv"), "--label", Label, "--type", Type);
        Assert.Contains("77 nodes (77 new) and 254 relationships (254 new)", outcome.Succeeded().Output, StringComparison.Ordinal);
        Assert.Equal(["77 254"], await RowsAsync("MATCH (n:Character) RETURN count(n), sum(size([(n)-[:MEETS]->() | 1]))"));
    }
}
