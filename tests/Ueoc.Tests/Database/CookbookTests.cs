using System.Text.RegularExpressions;

namespace Ueoc.Tests.Database;

/// <summary>Runs every query in cypher/ and in the docs, the guides aside. One without an expected answer here fails.</summary>
public sealed partial class CookbookTests : DatabaseTest
{
    // Community 1 is c1 to c9, 2 is Valjean, Cosette and a1 to a5, and 3 is Valjean and b1 to b4. Cosette has not met a5.
    private static readonly Edge[] Story =
    [
        .. Clique(["Valjean", "Cosette", .. Names("a", 5)]).Except([new("Cosette", "a5")]),
        .. Clique(["Valjean", .. Names("b", 4)]),
        .. Clique(Names("c", 9)),
        new("loner", "loner"),
    ];

    private static readonly Dictionary<string, string[]> Answers = new()
    {
        ["Which communities is a node in"] = ["2 7 0.6 true", "3 5 0.4 false"],
        ["Who is at the core"] = ["c1 8 1", "c2 8 1", "c3 8 1", "c4 8 1", "c5 8 1"],
        ["Which communities are best"] = ["1 9 0 [\"c1\",\"c2\",\"c3\"]", "2 7 0.09 [\"Cosette\",\"a1\",\"a2\"]", "3 5 0.23 [\"b1\",\"b2\",\"b3\"]"],
        ["Who is in two or more"] = ["Valjean [2,3]"],
        ["Which communities share"] = ["2 3 1 [\"Valjean\"]"],
        ["Who shares a community"] = ["a5 5"],
        ["Who is in no community"] = ["loner 0"],
        ["What changed in the last run"] = ["1 [1,2,3] [] [] [] [] [] 21 0 null"],
        ["Which communities must be"] =
            ["1 1 9 [\"c1\",\"c2\",\"c3\"]", "2 1 7 [\"Cosette\",\"a1\",\"a2\"]", "3 1 5 [\"b1\",\"b2\",\"b3\"]"],
        ["Which communities were retired"] = ["4 Chess null null 3"],
        ["How are the communities linked"] = ["2 3 4 4"],
        ["Who are the brokers"] = ["Marius [1,3] 3 0.44", "b1 [3,2] 4 0.38", "b2 [3,2] 4 0.38", "b3 [3,2] 4 0.38", "b4 [3,2] 4 0.38"],
        ["commonest values"] = ["Paris 6 0.67", "Digne 3 0.33"],
        ["a new node likely to get"] = ["1 2 2", "3 1 1"],
        ["Valjean's communities"] = ["2 7 0.6", "3 5 0.4"],
        ["Name a community"] = ["1 The barricade"],
        ["Is the cover whole"] = ["true"],
        ["Each node with its list"] = ["Cosette [2]", "Valjean [2,3]", "a1 [2]"],
    };

    public static TheoryData<string> Queries =>
    [
        .. Published()
            .Except(BlocksOf(InRepository(GuideTests.Page)))
            .Except(InspectTests.Guides.Select(InRepository).SelectMany(BlocksOf))
            .Except(BlocksIn(GuideTests.Reloading))
            .Select(query => query.Split('\n')[0]),
    ];

    [Theory]
    [MemberData(nameof(Queries))]
    public async Task A_published_query_gives_the_right_answer(string title)
    {
        await LoadAsync(Story);
        (await RunAsync()).Succeeded();
        if (title.Contains("retired", StringComparison.Ordinal)) await RetireOneAsync();
        if (title.Contains("brokers", StringComparison.Ordinal) || title.Contains("new node", StringComparison.Ordinal))
            await LoadAsync([.. Join(["Marius"], ["c1", "c2", "b1"])]);
        await QueryAsync("MATCH (n:Character) SET n.town = CASE WHEN n.name < 'c4' THEN 'Digne' ELSE 'Paris' END");

        // No answer may count a membership that is not the job's.
        await QueryAsync("""
            MATCH (c:UeocCommunity {job: 'default', id: 1}), (n:Character) WHERE n.name IN ['Valjean', 'Cosette', 'loner']
            CREATE (n)-[:MEMBER_OF {role: 'guest'}]->(c)
            """);
        string[] expected = Assert.Single(Answers, answer => title.Contains(answer.Key, StringComparison.Ordinal)).Value;
        Assert.Equal(expected, await RowsAsync(Published().Single(query => query.StartsWith(title, StringComparison.Ordinal))));
    }

    [Fact]
    public async Task The_time_window_reads_only_its_period()
    {
        await LoadAsync([.. BowTie, .. Clique(Names("c", 5))]);
        await QueryAsync(
            "MATCH (a:Character)-[:MEETS]->(b) SET a:Person, b:Person CREATE (a)-[:CALLED {at: "
                + "CASE WHEN a.name STARTS WITH 'c' THEN 200 ELSE 100 END}]->(b)");
        await RunRecipeAsync("time-window", "--param", "since=100", "--param", "until=200");
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    [Fact]
    public async Task Co_occurrence_links_buyers_and_skips_a_product_that_everybody_bought()
    {
        await LoadAsync([
            .. Join([.. Names("a", 4), "x"], ["pTea"]),
            .. Join([.. Names("b", 4), "x"], ["pJam"]),
            .. Join([.. Names("a", 4), .. Names("b", 4), "y"], ["pBag"]),
        ]);
        await QueryAsync("MATCH (a:Character)-[:MEETS]->(b) SET a:Customer, b:Product CREATE (a)-[:BOUGHT]->(b), (a)-[:BOUGHT]->(b)");
        await RunRecipeAsync("co-occurrence", "--param", "mostBuyers=5");
        Assert.Equal(BowTieSets, await StoredSetsAsync());
        Assert.Equal(["6"], await RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN DISTINCT c.volume"));
    }

    [Fact]
    public async Task Products_that_are_bought_together_are_grouped_though_each_is_most_often_bought_with_a_best_seller()
    {
        // The first product of each aisle is a best seller.
        var random = new Random(1);
        string[] aisles = ["tea", "jam", "ink"];
        string Product(int aisle) => $"{aisles[aisle]}{(random.Next(2) == 0 ? 1 : random.Next(2, 9))}";
        await LoadAsync([.. Names("order", 1500).SelectMany((order, number) =>
            Join([order], [Product(number % 3), Product(number % 3), Product(number % 3), Product(random.Next(3))]))]);
        await QueryAsync("MATCH (a:Character)-[:MEETS]-(b) WHERE a.name STARTS WITH 'order' SET a:Order, b:Product CREATE (a)-[:CONTAINS]->(b)");
        await RunRecipeAsync("bought-together", "--param", "mostProducts=50");
        Assert.Equal(aisles.Order(StringComparer.Ordinal).Select(aisle => SetOf(Names(aisle, 8))), await StoredSetsAsync());
    }

    [Fact]
    public async Task A_fading_weight_halves_with_each_half_life()
    {
        await QueryAsync("""
            CREATE (p:Product {name: 'tea'}) WITH p UNWIND [0, 1, 2, 11] AS halfLives
            CREATE (:Customer {name: 'c' + halfLives})-[:BOUGHT {at: timestamp() - halfLives * 3000 * 86400000}]->(p)
            """);
        await RunRecipeAsync("fading", "--param", "halfLifeDays=3000", "--keep", "all");
        Assert.Equal(["c0 c1 c2 tea"], await StoredSetsAsync());
        Assert.Equal(3.5, (await QueryAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN c.volume AS volume"))[0].Number("volume"), 0.01);
    }

    internal static IEnumerable<string> Published() => Directory.GetFiles(InRepository("cypher/queries")).Select(File.ReadAllText)
        .Concat(Directory.GetFiles(InRepository("docs"), "*.md").Append(InRepository("README.md")).SelectMany(BlocksOf));

    private static IEnumerable<string> BlocksOf(string page) => BlocksIn(File.ReadAllText(page));

    private static IEnumerable<string> BlocksIn(string text) => Block().Matches(text).Select(block => block.Groups[1].Value);

    [GeneratedRegex("```cypher\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    private async Task RetireOneAsync()
    {
        await LoadAsync(Clique(Names("z", 3)));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 4})<-[m]-(n) SET c.name = 'Chess', m.note = 1 REMOVE n:Character SET n:Person");
        (await RunAsync()).Succeeded();
    }

    private async Task RunRecipeAsync(string name, params string[] parameters)
    {
        string file = Files.Write("recipe.cypher", Own(await File.ReadAllTextAsync(InRepository($"cypher/selections/{name}.cypher"), Token)));
        (await Ueoc.RunAsync(["run", "--job", Job, "--key", "name", "--query-file", file, .. parameters])).Succeeded();
    }
}
