using PuppeteerSharp;

namespace Ueoc.Tests.Report;

/// <summary>Finding one's way through a report, in a browser.</summary>
public sealed class NavigationTests
{
    private const string ShownMap = "[...document.querySelectorAll('#trail a, #map-note')].map(one => one.textContent).join()";

    [Theory]
    [InlineData("#bridges a")]
    [InlineData("#overlaps a")]
    [InlineData("#map .label[data-dot='1']")]
    public async Task On_a_phone_the_panel_opens_at_its_heading(string tapped)
    {
        await using var view = await ReportView.OfAsync(BowTie);
        await view.Page.SetViewportAsync(new ViewPortOptions { Width = 390, Height = 664, HasTouch = true, IsMobile = true });
        await view.VisitAsync("");
        await view.Page.TapAsync(tapped);
        await view.Page.WaitForExpressionAsync("location.hash !== ''");
        Assert.InRange(await view.ValueAsync<double>("document.getElementById('chosen-name').getBoundingClientRect().top"), 0, 100);
    }

    [Fact]
    public async Task A_copied_link_opens_the_same_map_and_the_same_choice()
    {
        await using var view = await ReportView.OfAsync(Hierarchy, "--levels", "all");
        foreach (string[] clicks in (string[][])[[], ["#levels a:last-child"], ["#levels a:last-child", "#map .label[data-dot='5']"]])
        {
            await view.VisitAsync("");
            foreach (string selector in clicks) await view.ClickAsync(selector);
            string[] shown = [await view.ValueAsync<string>(ShownMap), await view.TextAsync("#chosen-name")];
            await view.ValueAsync<bool>("!!(navigator.clipboard.writeText = async text => { window.copied = text; })");
            await view.ClickAsync("#copy-link");

            await view.VisitAsync(new Uri(await view.ValueAsync<string>("window.copied")).Fragment);
            Assert.Equal(shown, (string[])[await view.ValueAsync<string>(ShownMap), await view.TextAsync("#chosen-name")]);
        }
    }

    [Fact]
    public async Task Going_back_shows_each_map_again()
    {
        await using var view = await ReportView.OfAsync(Hierarchy, "--levels", "all");
        var maps = new Stack<string>();
        string[] dots = ["#map .label[data-dot='1']", "#map .label[data-dot='2']"];
        foreach (string selector in (string[])[.. dots, "#levels a:last-child", .. dots, "#member-list a", "#trail a"])
        {
            maps.Push(await view.ValueAsync<string>(ShownMap));
            await view.ClickAsync(selector);
        }

        foreach (string map in maps)
        {
            await view.ValueAsync<bool>("new Promise(done => { onhashchange = () => done(true); history.back(); })");
            Assert.Equal(map, await view.ValueAsync<string>(ShownMap));
        }
    }

    [Fact]
    public async Task A_community_has_one_colour_and_not_that_of_one_that_it_overlaps()
    {
        // The two that share x are the first and the eleventh by size, and the palette has ten colours.
        Edge[] edges = [.. Clique([.. Names("a", 11), "x"]), .. Necklace(9, size: 10), .. Clique([.. Names("b", 7), "x"])];
        await using var view = await ReportView.OfAsync(edges);
        var colours = new HashSet<string>();
        foreach (string fragment in (string[])["#node=x", "#community=1", "#community=11"])
        {
            await view.VisitAsync(fragment);
            colours.UnionWith(await view.ValueAsync<string[]>(
                "[...document.querySelectorAll('a.chip')].filter(chip => /=11?$/.test(chip.hash)).map(chip => chip.hash + ' ' + chip.classList[1])"));
            if (fragment == "#node=x") continue;
            string drawn = await view.ValueAsync<string>("[...document.querySelector('#network .dot').classList].find(name => name != 'dot')");
            colours.Add($"{fragment} {drawn}");
        }

        Assert.Equal(["#community=1 colour-0", "#community=11 colour-1"], colours.Order(StringComparer.Ordinal));
        Assert.Single(await view.TextsAsync("#map .dot.colour-0"));
    }

    [Theory]
    [InlineData("Jon Snow", "Jon-Snow")]
    [InlineData("snow, jon", "Jon-Snow")]
    [InlineData("arya-stark", "Arya_Stark")]
    [InlineData("C++", "C++")]
    public async Task The_search_does_not_mind_what_stands_between_words(string typed, string found)
    {
        await using var view = await ReportView.OfAsync(Clique("Jon-Snow", "Arya_Stark", "C", "C++", "a", "b", "d"));
        await view.SearchAsync(typed);
        Assert.Equal(found, await view.TextAsync("#chosen-name"));
    }
}
