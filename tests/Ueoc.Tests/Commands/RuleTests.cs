using static Ueoc.Tests.Support.PropertyGraphs;

namespace Ueoc.Tests.Commands;

/// <summary>The flags that say how a property graph is read, on files.</summary>
public sealed class RuleTests
{
    private static readonly Edge[] WithPlaceholder = [.. Rings(singles: 150), .. Join(Names("Account:s", 120), ["Phone:0"])];

    [Theory]
    [InlineData("100")]
    [InlineData("Phone=100")]
    [InlineData("2 Phone=100 Device=5")]
    public async Task A_maximum_degree_leaves_out_the_hubs_and_names_them(string limits)
    {
        string[] flags = [.. limits.Split(' ').SelectMany(limit => (string[])["--max-degree", limit]), "--members", "Account"];
        flags = limits.StartsWith('2') ? [.. flags, "--max-degree", "Account=3"] : flags;
        var outcome = await DetectAsync(TypedCsv(WithPlaceholder), flags);

        Assert.Equal(4L, outcome.Summary["communities"]);
        Assert.Equal(
            """{"nodes":1,"largest":[{"node":"Phone:0","label":"Phone","caption":null,"edges":120}]}""",
            JsonValues.Write(outcome.Summary["leftOut"]));
        Assert.DoesNotContain("fall apart", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Without_it_a_hub_that_holds_a_large_community_together_is_named()
    {
        string accounts = await File.ReadAllTextAsync(InRepository("samples/accounts.csv"), Token);
        string error = (await DetectAsync(accounts, "--members", "Account", "--quiet")).Succeeded().Error;
        Assert.All(["'Phone:0000' (110 edges)", "--max-degree"], words => Assert.Contains(words, error, StringComparison.Ordinal));
        Assert.DoesNotContain("--max-degree", (await DetectAsync(Csv(Necklace(2, size: 120)))).Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_label_that_differs_from_the_members_only_in_case_gets_a_notice()
    {
        var outcome = await DetectAsync(TypedCsv([.. Rings(), new("account:1", "Phone:r0")]), "--members", "Account");
        Assert.Contains("'account' are no members", outcome.Succeeded().Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Types_are_weighed_and_their_ratios_tell_noise()
    {
        var random = new Random(1);
        var names = Necklace(20).Select(edge => edge.Source).Distinct().ToArray();
        string noise = string.Concat(Enumerable.Range(0, 300).Select(_ => $"{random.GetItems(names, 1)[0]},{random.GetItems(names, 1)[0]},SAW\n"));
        string text = "source,target,type\n" + string.Concat(Necklace(20).Select(edge => $"{edge.Source},{edge.Target},KNOWS\n")) + noise;

        var ratios = (await DetectAsync(text, "--type-weight", "SAW=0.2")).Summary.List<Values>("types").ToDictionary(type => type.Text("type")!);
        Assert.InRange(ratios["SAW"].Number("ratio"), 0.3, 3);
        Assert.InRange(ratios["KNOWS"].Number("ratio"), 100, 1000);

        var without = (await DetectAsync(text, "--type-weight", "SAW=0")).Summary;
        Assert.Equal((320L, 20L, false), (without["edges"], without["communities"], without.ContainsKey("types")));
    }

    [Theory]
    [InlineData("source,target,relation,weight\na,b,X,2\nb,c,Y,3\na,b,Y,1\n")]
    [InlineData(":START_ID,:END_ID,:TYPE,weight:float\na,b,X,2\nb,c,Y,3\na,b,Y,1\n")]
    [InlineData("subject,predicate,object,weight\na,X,b,2\nb,Y,c,3\na,Y,b,1\n")]
    [InlineData("_id,_labels,name,_start,_end,_type,weight\n0,:P,a,,,,\n1,:P,b,,,,\n2,:P,c,,,,\n,,,0,1,X,2\n,,,1,2,Y,3\n,,,0,1,Y,1\n")]
    public void A_types_factor_multiplies_each_weight_before_parallel_edges_add_up(string text)
    {
        var graph = Read(text, new GraphRules { TypeWeights = new Dictionary<string, double> { ["Y"] = 10 } });
        Assert.Equal([12, 30], graph.Adjacency.Weights(graph.IndexOf("b")).ToArray());
    }

    [Theory]
    [InlineData("source,target,correlation\na,b,0.9\nb,c,-0.4\nc,d,0.5\nd,e,0.7\n")]
    [InlineData("source,target,weight\na,b,0.9\nb,c,-0.4\nc,d,0.5\nd,e,0.7\n")]
    [InlineData("a b 0.9\nb c -0.4\nc d 0.5\nd e 0.7\nb a 0.1\n")]
    [InlineData(",a,b,c,d,e\na,1,0.9,0,0,0\nb,0.9,1,-0.4,0,0\nc,0,-0.4,1,0.5,0\nd,0,0,0.5,1,0.7\ne,0,0,0,0.7,1\n")]
    [InlineData("""{"edges":[{"source":"a","target":"b","weight":0.9},{"source":"b","target":"c","weight":-0.4},{"source":"d","target":"e","weight":0.7}]}""")]
    public async Task A_negative_weight_is_refused_with_the_flag_that_drops_it(string text)
    {
        var refusal = await DetectAsync(text);
        refusal.Failed(2, "negative", "--min-weight 0");
        Assert.DoesNotContain("--unweighted", refusal.Error.Split("ueoc: ")[^1], StringComparison.Ordinal);
        Assert.Equal([5L, 2L], (await DetectAsync(text, "--min-weight", "0.5")).Summary.Values.Take(2));
    }

    [Theory]
    [InlineData("distance")]
    [InlineData("dist_km")]
    [InlineData("EuclideanDistance")]
    public async Task A_distance_is_no_weight_unless_it_is_asked_for(string name)
    {
        string text = $"source,target,{name}\na,b,1.5\nb,c,30\n";
        (await DetectAsync(text)).Failed(2, "distance", "--unweighted");
        (await DetectAsync(text, "--unweighted")).Succeeded();
        (await DetectAsync(text, "--weight", name)).Succeeded();
    }

    [Theory]
    [InlineData("--members Acount", "Did you mean 'Account'")]
    [InlineData("--members Account --method paper", "local method")]
    [InlineData("--max-degree many", "LABEL=N")]
    [InlineData("--max-degree 0", "at least 1")]
    [InlineData("--max-degree 5 --max-degree 6", "two values")]
    [InlineData("--type-weight 5", "TYPE=X")]
    [InlineData("--type-weight PHONE=-1", "from 0")]
    [InlineData("--min-weight 1", "needs weights")]
    [InlineData("--min-weight -1", "0 or more")]
    [InlineData("--min-strength 0", "above 0")]
    public async Task A_wrong_rule_is_named(string flags, string cause) => (await DetectAsync(TypedCsv(Rings()), flags.Split(' '))).Failed(2, cause);

    [Fact]
    public async Task A_rule_that_the_file_cannot_serve_is_refused_or_noticed()
    {
        (await DetectAsync(Csv(BowTie), "--members", "Account")).Failed(2, "no labels");
        (await DetectAsync("Source,Target,Type\na,b,Undirected\n", "--type-weight", "X=2")).Failed(2, "needs types");
        string error = (await DetectAsync(TypedCsv(Rings()), "--type-weight", "PHOEN=2", "--max-degree", "Fone=9")).Succeeded().Error;
        Assert.All(["'PHOEN'", "'Fone'"], name => Assert.Contains(name, error, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Labels_come_from_a_table_of_nodes_or_from_id_spaces()
    {
        using var files = new Scratch();
        string nodes = files.Write("nodes.csv", "id,kind\n1,User\n2,User\n3,User\n9,Film\n");
        Assert.Equal(
            3L,
            (await DetectAsync("source,target\n1,9\n2,9\n3,9\n", "--nodes", nodes, "--members", "User", "--keep", "all")).Summary["memberships"]);
        Assert.Equal(
            3L,
            (await DetectAsync(":START_ID(User),:END_ID(Film)\n1,9\n2,9\n3,9\n", "--members", "User", "--keep", "all")).Summary["memberships"]);
    }

    [Fact]
    public async Task Inspect_suggests_commands_that_find_the_rings()
    {
        using var files = new Scratch();
        var survey = (await new Shell().RunAsync("inspect", files.Write("my rings.csv", TypedCsv(WithPlaceholder)), "--json")).Summary;
        Assert.Equal("Phone:0", Assert.Single(survey.List<Values>("hubs"))["node"]);
        Assert.Equal([290L, 170L], survey.List<Values>("patterns").Select(pattern => pattern["count"]));

        var first = survey.List<Values>("commands").First();
        Assert.Contains("my rings.csv' --members Account --max-degree Phone=", first.Text("command"), StringComparison.Ordinal);
        var outcome = await new Shell().RunAsync([.. first.List<string>("arguments").SkipLast(2), "--format", "lines"]);
        Assert.Equal(RingSets(), outcome.Succeeded().Output.TrimEnd().Split('\n').Order(StringComparer.Ordinal));
    }

    private static async Task<Outcome> DetectAsync(string text, params string[] flags)
    {
        using var files = new Scratch();
        return await new Shell { Input = text }.RunAsync(["detect", "-", "-o", files["cover.csv"], "--summary", "-", .. flags]);
    }
}
