using Ueoc.Benchmarks;
using Ueoc.Benchmarks.Generators;
using Ueoc.TestServer;

namespace Ueoc.Tests.Core;

/// <summary>The accuracy that the default settings must keep.</summary>
public sealed class QualityTests
{
    [Fact]
    public void Published_LFR_graphs_of_1000_nodes() =>
        AssertLfr([
            .. Directory
                .GetFiles(Data("lfr"), "lfr_mu*.edges.gz")
                .Select(file => $"lfr/{Path.GetFileName(file)[..^9]}")
                .Select(name => Score(name, Measures.OverlappingNmi)),
        ]);

    [Fact]
    public void Generated_LFR_graphs_of_1000_nodes() =>
        AssertLfr([
            .. Enumerable
                .Range(0, 16)
                .Select(index =>
                    Onmi(new Lfr(1000, index % 2 == 0 ? 0.1 : 0.3, index / 2 % 2 == 0 ? 10 : 20, index / 4 / 6.0, index).Generate())),
        ]);

    [Theory]
    [InlineData(4, 32, 12, 4)]
    [InlineData(40, 500, 10, 6)]
    [InlineData(10, 5000, 12, 4)]
    public void Generated_planted_groups(int groups, int size, double inside, double outside) =>
        Assert.InRange(Onmi(Planted.Generate(groups, size, inside, outside, 1)), 0.95, 1);

    [Theory]
    [InlineData("lfr/lfr_n100k", 0.99)]
    [InlineData("lfr/planted_40x500", 0.98)]
    [InlineData("lfr/planted_10x5000", 0.98)]
    public void Large_synthetic_graphs(string name, double least) => Assert.InRange(Score(name, Measures.OverlappingNmi), least, 1);

    [Theory]
    [InlineData("com-dblp", 0.39)]
    [InlineData("com-amazon-sample", 0.85)]
    [InlineData("yeast_collins", 0.62)]
    [InlineData("facebook_combined", 0.38)]
    public void Real_graphs_with_known_groups_at_level_0_or_1(string name, double least) =>
        Assert.InRange(F1ByLevel($"real/{name}", 0, 1).Max(), least, 1);

    [Fact]
    public void The_suite_at_level_0_and_at_the_best_level()
    {
        var names = Directory.GetFiles(Data("suite"), "*.edges.gz").Select(file => $"suite/{Path.GetFileName(file)[..^9]}");
        double[][] scores = [.. names.Select(name => F1ByLevel(name, 0, -2, -1, 1, 2))];
        Assert.InRange(scores.Average(levels => levels[0]), 0.62, 1);
        Assert.InRange(scores.Average(levels => levels.Max()), 0.69, 1);
    }

    [Theory]
    [InlineData(2, 500, 8, 2, 0.9)]
    [InlineData(3, 2000, 6, 2, 0.9)]
    [InlineData(8, 250, 8, 8, 0.9)]
    [InlineData(4, 32, 8, 8, 0.7)]
    public void Few_large_groups_that_look_like_chance_up_close(int groups, int size, double inside, double outside, double least)
    {
        var graphs = Enumerable.Range(0, 4).Select(seed => Planted.Generate(groups, size, inside, outside, seed).Build());
        Assert.InRange(graphs.Average(planted => Measures.F1(Detect(planted.Graph), planted.Truth)), least, 1);
    }

    [Fact]
    public void The_papers_six_networks()
    {
        (string Name, double Ac, double Eq)[] table2 =
        [
            ("karate", 0.5206, 0.2648),
            ("dolphins", 0.3470, 0.3846),
            ("football", 0.2823, 0.5996),
            ("polbooks", 0.2749, 0.4155),
            ("email", 0.4627, 0.3506),
            ("word_association", 0.4553, 0.1389),
        ];
        var results = table2.Select(row => (Published: row, Ours: CoverSummary.Of(Detect(Published($"real/{row.Name}"))))).ToList();
        Assert.All(results, result => Assert.InRange(result.Ours.ExtendedModularity, result.Published.Eq, 1));
        Assert.InRange(results.Count(result => result.Ours.AverageConductance <= result.Published.Ac), 4, 6);
    }

    [Theory]
    [InlineData("real/facebook_combined")]
    [InlineData("lfr/lfr_n10k")]
    public async Task The_measures_agree_with_an_independent_scorer(string name)
    {
        string edges = Data($"{name}.edges.gz"), scorer = Data("../tools/score.py");
        Assert.SkipUnless(
            File.Exists(scorer) && await Tool.SucceedsAsync("/usr/bin/python3", "-c", "import scipy"),
            "The independent scorer, or the SciPy that it needs, is missing.");
        using var files = new Scratch();
        (await new Shell().RunAsync("detect", edges, "--format", "lines", "-o", files["cover"])).Succeeded();
        string ours = (await new Shell().RunAsync("score", edges, files["cover"], "--truth", Data($"{name}.cover.gz"))).Output;
        string theirs = await Tool.RunAsync("sh", "-c", "/usr/bin/python3 \"$0\" \"$1\" < \"$2\"", scorer, edges, files["cover"]);
        Assert.All(Figures(ours).Zip(Figures(theirs)[^4..]), pair => Assert.Equal(pair.Second, pair.First, 0.0006));

        static double[] Figures(string line) =>
            [.. line.Split(' ').Select(pair => double.Parse(pair.Split('=')[1], System.Globalization.CultureInfo.InvariantCulture))];
    }

    [Fact]
    public void The_measures_of_a_small_cover_are_those_worked_out_on_paper()
    {
        var graph = GraphOf(BowTie);
        Cover both = CoverOf(graph, BowTieSets), one = CoverOf(graph, "a1 a2 a3 a4");
        Assert.Equal(0.25, Measures.AverageConductance(both));
        Assert.Equal(2 * (16 - (20.0 * 20 / 40)) / 40, Measures.ExtendedModularity(both), 1e-12);
        Assert.Equal(((8 / 9.0) + (4 / 9.0)) / 2, Measures.F1(one, both), 1e-12);
        Assert.Equal(1, Measures.OverlappingNmi(both, both), 1e-12);
    }

    [Theory]
    [InlineData("CPM")]
    [InlineData("LFM")]
    [InlineData("SLPA")]
    public void The_benchmarks_rivals_find_plain_communities(string rival) =>
        Assert.Equal(Enumerable.Range(0, 8).Select(index => SetOf(Names($"g{index}_", 10))), Sets(Comparison.Run(rival, GraphOf(Necklace(8, 10)))));

    [Fact]
    public void The_LFR_generator_keeps_its_settings()
    {
        var (graph, truth) = new Lfr(2000, 0.3, 20, 0.25, 1).Generate().Build();
        Assert.InRange(2.0 * graph.EdgeCount / graph.NodeCount, 19, 21);
        Assert.InRange(CoverSummary.Of(truth).OverlappingNodes, 495, 500);
        Assert.InRange(truth.Communities.Sum(community => community.Strengths.Sum()) / graph.NodeCount, 0.68, 0.73);
    }

    private static void AssertLfr(double[] scores) =>
        Assert.True(scores.Length == 16 && scores.Average() >= 0.97 && scores.Min() >= 0.85, string.Join(' ', scores));

    private static double Onmi(Synthetic generated) => generated.Build() is var (graph, truth) ? Measures.OverlappingNmi(Detect(graph), truth) : 0;

    private static double[] F1ByLevel(string name, params int[] levels)
    {
        var truth = TruthOf(Published(name), name);
        return Array.ConvertAll(levels, level => Measures.F1(Detect(truth.Graph, new() { Level = level }), truth));
    }

    private static double Score(string name, Func<Cover, Cover, double> measure) =>
        Published(name) is var graph ? measure(Detect(graph), TruthOf(graph, name)) : 0;
}
