using System.Globalization;

namespace Ueoc.Tests.Support;

/// <summary>A seeded graph on two days, with a seeded combination of all the flags that shape a result.</summary>
internal sealed record FlagScenario(int Seed, Edge[] Edges, string? MemberLabel, DetectionOptions Options)
{
    public static IEnumerable<FlagScenario> Many(int count) => Enumerable.Range(0, count).Select(Of);

    public Graph Yesterday => GraphOf(Edges);

    /// <summary>Some edges lead elsewhere, and some nodes have lost all of theirs.</summary>
    public Graph Today
    {
        get
        {
            var gone = Edges.Where((_, index) => index % 41 == Seed % 41).Select(edge => edge.Target).Take(8).ToHashSet();
            var kept = Rewired(Edges, 0.03, Seed).Where(edge => !gone.Contains(edge.Source) && !gone.Contains(edge.Target));
            return GraphOf([.. kept, .. Edges.Select(edge => new Edge(edge.Source, edge.Source))]);
        }
    }

    public Form Form => (Form)(Seed / 5 % 3);

    /// <summary>Yesterday's result, and today's after following it.</summary>
    public CoverTree[] BothDays(DetectionOptions options)
    {
        var first = Scenario.Detect(Yesterday, options);
        return [first, Scenario.Follow(Today, first, Form, options)];
    }

    public Graph GraphOf(IEnumerable<Edge> edges)
    {
        var rows = edges.Select(edge => string.Create(CultureInfo.InvariantCulture, $"{edge.Source},{edge.Target},{edge.Weight ?? 1}\n"));
        var rules = new GraphRules { Members = MemberLabel is null ? [] : [MemberLabel] };
        return PropertyGraphs.Read("source,target,weight\n" + string.Concat(rows), rules);
    }

    public override string ToString() => $"Seed {Seed}, members {MemberLabel}, {Form}, {Options}";

    private static FlagScenario Of(int seed)
    {
        var random = new Random(seed);
        (Edge[] Edges, string? Label) graph = (seed % 5) switch
        {
            0 => (Trees.Nested(seed), null),
            1 => (RandomEdges(seed, 300), null),
            2 => (PropertyGraphs.Shop(seed), "Customer"),
            3 => (Commits(random), "Author"),
            _ => ([.. RandomEdges(seed, 300).Select(edge => new Edge(Labelled(edge.Source), Labelled(edge.Target), edge.Weight))], "A"),
        };
        var options = new DetectionOptions
        {
            Keep = (Keep)random.Next(3),
            MinSize = Any<int?>(null, null, null, 1, 2, 5),
            MaxSize = random.Next(4) == 0 ? random.Next(8, 50) : null,
            MinStrength = Any<double?>(null, null, null, 0.1, 0.25, 0.5),
            Resolution = Any(1, 1, 1, 0.5, 2),
            Steadiness = Any(2.0, 2, 0, 20),
            Threads = 1,
        };
        options = random.Next(3) == 0 ? options with { Levels = LevelRange.All } : options with { Level = Any(0, 0, 0, 1, -1) };
        bool hasLeaves = options is { Levels: not null, Keep: not Keep.Significant } && random.Next(3) == 0;
        return new FlagScenario(seed, [new Edge("A:one", "B:one"), .. graph.Edges], graph.Label, options with { LeafSize = hasLeaves ? 12 : null });

        T Any<T>(params T[] choices) => random.GetItems(choices, 1)[0];

        static string Labelled(string name) => $"{(name[^1] % 2 == 0 ? "A" : "B")}:{name}";
    }

    /// <summary>Authors whose commits touch a few files, mostly of their own team. So members are four steps apart.</summary>
    private static Edge[] Commits(Random random) =>
    [
        .. Enumerable.Range(0, random.Next(60, 300)).SelectMany(commit =>
        {
            int author = random.Next(50);
            var teams = Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(8) == 0 ? random.Next(5) : author % 5);
            var files = teams.Select(team => $"File:{team}_{random.Next(8)}");
            return Join([$"Commit:{commit}"], [$"Author:{author}", .. files]);
        }),
    ];
}
