using PuppeteerSharp;

namespace Ueoc.Tests.Report;

/// <summary>The report's map, in a browser.</summary>
public sealed class MapTests
{
    [Theory]
    [InlineData(10, 1400, 10)]
    [InlineData(10, 360, 8)]
    [InlineData(300, 1400, 20)]
    [InlineData(300, 360, 3)]
    [InlineData(10_000, 1400, 5)]
    public async Task Every_community_is_drawn_and_nothing_hides_anything_else(int communities, int width, int leastLabels)
    {
        await using var view = await ReportView.OfAsync(Chain(communities));
        await view.Page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 900 });
        await view.VisitAsync("");
        var (circles, labels) = await view.AssertReadableAsync("#map");
        Assert.Equal(communities, circles);
        Assert.InRange(labels, leastLabels, communities);
        Assert.InRange((await view.AssertReadableAsync("#network")).Labels, 5, 100);

        for (int step = 0; step < 5; step++)
        {
            await view.Page.ClickAsync("#zoom-in");
            await view.AssertReadableAsync("#map");
        }
    }

    [Fact]
    public async Task The_smallest_of_ten_thousand_is_found_and_shown_with_its_label_and_its_links()
    {
        await using var view = await ReportView.OfAsync(Chain(10_000));
        await view.SearchAsync("#10000");
        string caption = (await view.TextAsync("#chosen-name")).Replace("#10000 · ", "", StringComparison.Ordinal);
        Assert.Contains(caption.Replace(", ", "", StringComparison.Ordinal), await view.TextsAsync("#map .label"));
        Assert.NotEmpty(await view.TextsAsync("#map .lit path"));
        await view.AssertReadableAsync("#map");

        await view.SearchAsync("#1");
        await view.SearchAsync(caption);
        await view.SaysAsync("#chosen-name", "#10000");
    }

    [Fact]
    public async Task Only_shared_members_make_a_solid_line_and_they_are_drawn_in_slices()
    {
        await using var view = await ReportView.OfAsync([.. BowTie, .. Necklace(8, size: 4)]);
        Assert.Single(await view.TextsAsync("#map .lines > path:not(.edges)"));
        Assert.Equal(8, (await view.TextsAsync("#map .lines > .edges")).Length);
        await view.SearchAsync("a1");
        Assert.Single(await view.TextsAsync("#network .slice"));
    }

    [Fact]
    public async Task A_click_goes_down_the_tree_and_the_trail_goes_back_up()
    {
        await using var view = await ReportView.OfAsync(Hierarchy, "--levels", "all");
        Assert.Equal((10, 10), await view.AssertReadableAsync("#map"));
        await view.Page.ClickAsync("#map .label[data-dot='3']");
        Assert.Equal((4, 4), await view.AssertReadableAsync("#map"));
        await view.SaysAsync("#facts", "32 members", "level -1");
        string[] trail = ["Top", await view.TextAsync("#chosen-name")];
        Assert.Equal(trail, await view.TextsAsync("#trail a"));

        await view.Page.ClickAsync("#map .label[data-dot='2']");
        await view.SaysAsync("#facts", "8 members", "level 0");
        await view.VisitAsync(await view.ValueAsync<string>("location.hash"));
        Assert.Equal(trail, await view.TextsAsync("#trail a"));

        await view.Page.ClickAsync("#trail a");
        Assert.Equal(10, (await view.AssertReadableAsync("#map")).Circles);
        await view.Page.ClickAsync("#levels a:last-child");
        Assert.Equal(40, (await view.AssertReadableAsync("#map")).Circles);
    }

    [Fact]
    public async Task A_graph_too_large_for_a_page_keeps_every_community_and_says_what_is_left_out()
    {
        await using var view = await ReportView.OfAsync(Trees.TreeOf(Necklace(30, size: 20), new DetectionOptions()), mostBytes: 5_000);
        Assert.Equal(30, (await view.AssertReadableAsync("#map")).Circles);
        await view.SaysAsync("#caveats", "of the 600 nodes");
        await view.SaysAsync("#facts", "20 members");
        Assert.InRange((await view.TextsAsync("#member-list a")).Length, 3, 19);
        await view.Page.ClickAsync("#member-list a");
        await view.SaysAsync("#facts", "ueoc explain");
    }

    /// <summary>Rings of very different sizes with long names, each sharing a member with the one before.</summary>
    private static CoverTree Chain(int communities)
    {
        string[][] sets =
        [
            .. Enumerable.Range(0, communities).Select(index =>
                (string[])[.. Names($"Member{index}_", 4 + (200 / (index + 2))), $"Member{(index + communities - 1) % communities}_1"]),
        ];
        var graph = GraphOf(sets.SelectMany(set => set.Zip([.. set[1..], set[0]], (one, next) => new Edge(one, next))));
        return CoverTree.Of(Cover.Of(graph, sets.Select(set => set.Select(graph.IndexOf))));
    }
}
