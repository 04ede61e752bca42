using Ueoc.Core.Covers;

namespace Ueoc.Tests.Core;

public sealed class CaptionTests
{
    private static readonly string[] Crowd = Names("m", 12);

    // Three leaders know 12, 11 and 10 of the crowd.
    private static readonly Edge[] Club = [.. Join(["Ann"], Crowd), .. Join(["Doe, J."], Crowd[1..]), .. Join(["Cy"], Crowd[2..])];

    [Fact]
    public void It_names_the_most_central_members_and_not_a_hub_of_the_whole_graph() =>
        Assert.Equal("Ann, Doe, J., Cy", CaptionOf([.. Club, .. Join(["Hub"], [.. Crowd, .. Names("outsider", 40)])]));

    [Fact]
    public void It_stays_when_its_members_only_change_places_or_are_narrowly_overtaken()
    {
        Edge[] today = [.. Club, .. Join(["Cy", "Di"], [.. Crowd, "new1", "new2"]).Except(Club)];
        Assert.Equal("Cy, Di, Ann", CaptionOf(today));
        Assert.Equal("Ann, Doe, J., Cy", CaptionOf(today, earlier: "Ann, Doe, J., Cy"));
    }

    [Fact]
    public void It_changes_when_one_of_them_leaves_or_fades()
    {
        Assert.Equal("Ann, Doe, J., m10", CaptionOf([.. Club.Where(edge => edge.Source != "Cy")], earlier: "Ann, Doe, J., Cy"));
        Assert.Equal("Ann, Doe, J., Cy", CaptionOf(Club, earlier: "Ann, Doe, J., m1"));
    }

    [Fact]
    public void Members_without_a_name_are_passed_over_and_a_long_name_is_cut()
    {
        var cover = Detect(GraphOf(BowTie));
        Assert.Null(Captioning.Of(cover.Graph, cover.Communities[0], _ => null));
        Assert.Equal(new string('z', 59) + "…", Captioning.Of(cover.Graph, cover.Communities[0], node => node == 0 ? new string('z', 500) : null));
    }

    private static string? CaptionOf(Edge[] edges, string? earlier = null)
    {
        var graph = GraphOf(edges);
        var members = Enumerable.Range(0, graph.NodeCount).Where(node => !graph.NameOf(node).StartsWith("outsider", StringComparison.Ordinal));
        return Captioning.Of(graph, Cover.Of(graph, [members]).Communities[0], graph.NameOf, earlier);
    }
}
