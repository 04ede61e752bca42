using Ueoc.Core.Graphs;

namespace Ueoc.Tests.Core;

/// <summary>What holds of known groups and corrections, whatever the graph and the flags.</summary>
public sealed class GuidancePromiseTests
{
    private const int Scenarios = 120;

    [Fact]
    public void Each_group_is_one_community_with_its_known_members_and_keeps_its_id() => Assert.All(FlagScenario.Many(Scenarios), scenario =>
    {
        var random = new Random(scenario.Seed);
        int groups = random.Next(1, 6);
        string[] names = MembersOf(scenario);
        var known = Enumerable.Range(0, 3 * groups).Select(place => (Node: random.GetItems(names, 1)[0], Group: $"g{place % groups}")).ToList();
        var options = random.Next(2) == 0 ? scenario.Options : WithCount(scenario.Options, groups + random.GetItems([0, 0, 1, 4], 1)[0]);

        var first = Scenario.Detect(scenario.Yesterday.WithKnownGroups(known), options);
        var second = Scenario.Follow(scenario.Today.WithKnownGroups(known), first, Form.State, options);
        Assert.Equal(IdsOfGroups(first), IdsOfGroups(second));
        Assert.Equal(Trees.Rows(first), Trees.Rows(Scenario.Detect(first.Graph, options with { Threads = 3 })));
        foreach (var tree in (CoverTree[])[first, second])
        {
            AssertSound(tree, options);
            var cover = tree.Main.Cover;
            Assert.Equal(known.Select(own => own.Group).Distinct().Order(), IdsOfGroups(tree).Select(own => own.Group));
            foreach (var (name, group) in known)
            {
                int node = tree.Graph.IndexOf(name);
                Assert.Contains(group, cover.CommunitiesOf(node).ToArray().Select(cover.GroupOf));
                Assert.Contains((name, cover.GroupOf(cover.PrimaryOf(node))!), known);
            }

            if (options is not { Keep: Keep.All } || options.Count?.Most != groups) continue;
            var reached = known.Select(own => tree.Graph.Components.Labels[tree.Graph.IndexOf(own.Node)]).ToHashSet();
            Assert.DoesNotContain(cover.Outliers, node => reached.Contains(tree.Graph.Components.Labels[node]));
        }
    });

    [Fact]
    public void Corrections_outlast_a_change_of_the_graph_and_of_the_settings()
    {
        int corrected = 0;
        Assert.All(FlagScenario.Many(Scenarios), scenario =>
        {
            var random = new Random(scenario.Seed);
            var options = random.Next(3) == 0 ? WithCount(scenario.Options, random.Next(3, 9)) : scenario.Options;
            var first = Scenario.Detect(scenario.Yesterday, options);
            if (first.Main.Parents.Count == 0) return;

            var (state, pins, exclusions) = Corrected(first, MembersOf(scenario), random);
            var other = options with { Keep = options.Keep == Keep.All ? Keep.Distinct : Keep.All };
            (Graph Graph, DetectionOptions Options)[] runs = [(scenario.Yesterday, options), (scenario.Today, options), (scenario.Today, other)];
            foreach (var (graph, settings) in runs)
            {
                var tree = Communities.FollowTree(graph, state, settings, null, Token);
                AssertSound(tree, settings);
                var byId = tree.All.ToDictionary(placed => placed.Id);
                foreach (var (name, id) in pins)
                {
                    var (cover, node) = (byId[id].Level.Cover, graph.IndexOf(name));
                    Assert.True(cover.IsPinned(node, byId[id].Index));
                    Assert.Contains(node, byId[id].Community.Members);
                    Assert.Equal(id, cover.Ids[cover.PrimaryOf(node)]);
                }

                foreach (var (name, id) in exclusions.Where(own => byId.ContainsKey(own.Id)))
                    Assert.DoesNotContain(graph.IndexOf(name), byId[id].Community.Members);
                state = Scenario.Saved(tree);
            }

            corrected++;
        });
        Assert.InRange(corrected, Scenarios / 2, Scenarios);
    }

    private static DetectionOptions WithCount(DetectionOptions options, int count) =>
        options with { Count = (count, count), Level = 0, Resolution = 1, MaxSize = null };

    /// <summary>Those that the graph has on both days.</summary>
    private static string[] MembersOf(FlagScenario scenario) => [.. NamesIn(scenario.Yesterday).Intersect(NamesIn(scenario.Today))];

    private static IEnumerable<string> NamesIn(Graph graph) => Enumerable.Range(0, graph.NodeCount).Where(graph.IsMember).Select(graph.NameOf);

    private static (string Group, long Id)[] IdsOfGroups(CoverTree tree) =>
        [.. tree.All.Where(placed => placed.Guide.Group is not null).Select(placed => (placed.Guide.Group!, placed.Id)).Order()];

    /// <summary>Three nodes are pinned anywhere, and three others are excluded from a community that they are in.</summary>
    private static (DetectionState State, List<(string Node, long Id)> Pins, List<(string Node, long Id)> Exclusions) Corrected(
        CoverTree tree,
        string[] members,
        Random random)
    {
        Placed[] all = [.. tree.All];
        var pins = random.GetItems(members, 3).Distinct().Select(name => (Node: name, random.GetItems(all, 1)[0].Id)).ToList();
        var exclusions = random.GetItems(all, 3)
            .Select(placed => (Node: tree.Graph.NameOf(random.GetItems(placed.Community.Nodes, 1)[0]), placed.Id))
            .ExceptBy(pins.Select(pin => pin.Node), own => own.Node)
            .ToList();
        var state = pins.Aggregate(Scenario.Saved(tree), (before, pin) => before.Pin(pin.Node, pin.Id));
        return (exclusions.Aggregate(state, (before, own) => before.Exclude(own.Node, own.Id)), pins, exclusions);
    }

    /// <summary>The tree nests, the count holds, an unchanged rerun changes nothing, and only fixed members are cut off.</summary>
    private static void AssertSound(CoverTree tree, DetectionOptions options)
    {
        Trees.AssertSound(tree, options with { MinSize = 1, MaxSize = null });
        bool isCorrectedElsewhere = tree.All.Any(placed => placed.Guide.IsCorrected && placed.Level != tree.Main);
        if (options.Count is var (_, most) && !isCorrectedElsewhere) Assert.InRange(tree.Main.Parents.Count, 1, most);

        var again = Scenario.Follow(tree.Graph, tree, Form.State, options);
        Assert.Empty(Trees.Rows(again).Except(Trees.Rows(tree)));
        Assert.Equal(PrimariesOf(tree), PrimariesOf(again));

        var connectedParts = new ConnectedParts(tree.Graph.Adjacency);
        foreach (var placed in tree.Main.Cover.Source!.Making.Tree.All)
        {
            var free = connectedParts.Of(placed.Community.Nodes).Where(part => !part.Intersect(placed.Guide.Held).Any());
            Assert.True(free.Count(part => tree.Graph.Adjacency.SizeOf(part) > 0) <= 1, $"A community of level {placed.Level.Number} is in parts.");
        }

        static IEnumerable<long> PrimariesOf(CoverTree own) =>
            own.Levels.SelectMany(level => level.Cover.Primaries().Select(place => place < 0 ? 0 : level.Cover.Ids[place]));
    }
}
