namespace Ueoc.Tests.Commands;

/// <summary>What <c>detect</c> writes of trees, communities and outliers.</summary>
public sealed class ExportTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task A_tree_has_levels_and_parents_in_both_tables()
    {
        var outcome = (await DetectAsync(Hierarchy, "--levels", "-1..1", "--communities", _files["communities.csv"])).Succeeded();
        string[] memberships = outcome.Output.Split('\n'), communities = await File.ReadAllLinesAsync(_files["communities.csv"], Token);
        Assert.Equal("node,community,strength,primary,conductance,level,parent", memberships[0]);
        Assert.Equal(
            ["5,41,1,true,0.006211,-1,", "5,1,0.7,true,0.317073,0,41"],
            memberships.Where(row => row.StartsWith("5,", StringComparison.Ordinal)));
        Assert.Equal(("id,caption,size,conductance,evidence,level,parent,significant", 51), (communities[0], communities.Length));
        Assert.Matches(@"^1,""2, 3, 4"",8,0.317073,\d\d+\.\d+,0,41,true$", communities[11]);
        Assert.Contains("levels -1 to 0", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("jsonl")]
    public async Task A_saved_tree_is_followed_without_a_change(string format)
    {
        foreach (var edges in Enumerable.Range(0, 20).Select(Trees.Nested))
        {
            string[] flags = ["--levels", "all", "--format", format];
            string first = (await DetectAsync(edges, flags)).Succeeded().Output;
            Assert.Equal(first, (await DetectAsync(edges, [.. flags, "--previous", _files.Write("tree", first)])).Succeeded().Output);
        }
    }

    [Fact]
    public async Task Outliers_and_captions_stay_text()
    {
        Edge[] edges = [.. Clique("=a", "=b", "=c", "=d"), .. Clique(Names("e", 4)), new("@alone", "@alone")];
        (await DetectAsync(edges, "--outliers", _files["outliers.csv"], "--communities", _files["communities.csv"])).Succeeded();
        Assert.Equal(["node", "'@alone"], await File.ReadAllLinesAsync(_files["outliers.csv"], Token));
        Assert.StartsWith("1,\"'=a, =b, =c\",4,", (await File.ReadAllLinesAsync(_files["communities.csv"], Token))[1], StringComparison.Ordinal);

        (await DetectAsync(edges, "--outliers", _files["outliers.jsonl"])).Succeeded();
        Assert.Equal(["""{"node":"@alone"}"""], await File.ReadAllLinesAsync(_files["outliers.jsonl"], Token));
    }

    [Theory]
    [InlineData("a range such as -1..1", "--levels", "3")]
    [InlineData("lower level first", "--levels", "1..-1")]
    [InlineData("--level or --levels, not both", "--levels", "all", "--level", "1")]
    [InlineData("no levels", "--levels", "all", "--method", "paper")]
    [InlineData("no room for --levels", "--levels", "all", "--format", "lines")]
    [InlineData("Give -o", "--communities", "-")]
    public async Task A_wrong_flag_is_named(string cause, params string[] flags) => (await DetectAsync(BowTie, flags)).Failed(2, cause);

    [Fact]
    public async Task Two_lists_cannot_share_a_file() =>
        (await DetectAsync(BowTie, "--outliers", _files["a.csv"], "--communities", _files["a.csv"])).Failed(2, "already uses that file");

    private static Task<Outcome> DetectAsync(Edge[] edges, params string[] flags) =>
        new Shell { Input = Csv(edges) }.RunAsync(["detect", "-", .. flags]);
}
