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
        Assert.Null(new Captioning(cover.Graph, _ => null).Of(cover.Communities[0]));
        var captioning = new Captioning(cover.Graph, node => node == 0 ? new string('z', 500) : null);
        Assert.Equal(new string('z', 59) + "…", captioning.Of(cover.Communities[0]));
    }

    [Fact]
    public void Members_without_names_are_captioned_by_the_evidence_that_sets_them_apart()
    {
        string[] cooks = Names("Customer:a", 8), riders = Names("Customer:b", 8);
        Edge[] edges =
        [
            .. Join(cooks[..6], ["Product:Whisk"]), .. Join(cooks[3..], ["Product:Flour"]),
            .. Join(riders[..6], ["Product:Helmet"]), .. Join(riders[3..], ["Product:Pump"]),
            .. Join([.. cooks, .. riders], ["Product:Bag"]),
        ];
        var graph = PropertyGraphs.WithMembers(edges, "Customer");
        graph = graph.WithCaptions([.. Enumerable.Range(0, graph.NodeCount).Select(node => graph.IsMember(node) ? null : graph.NameOf(node)[8..])]);
        var cover = Cover.Of(graph, [cooks.Select(name => graph.IndexOf(name)), riders.Select(name => graph.IndexOf(name))]);
        Assert.Equal(["Whisk, Flour", "Helmet, Pump"], new TreeLevel(0, cover).Captions);
    }

    [Fact]
    public void A_value_that_many_share_names_the_community_where_it_is_over_represented()
    {
        // Half of each clique is in Sales.
        var graph = GraphOf([.. Clique(Names("a", 8, first: 0)), .. Clique(Names("b", 8, first: 0))]);
        string DepartmentOf(string name) => name[1] < '4' ? "Sales" : name[0] == 'a' ? "Law" : "Labs";
        graph = graph.WithCaptions([.. Enumerable.Range(0, graph.NodeCount).Select(node => DepartmentOf(graph.NameOf(node)))]);
        Assert.Equal(["Law", "Labs"], new TreeLevel(0, Detect(graph)).Captions);
    }

    private static string? CaptionOf(Edge[] edges, string? earlier = null)
    {
        var graph = GraphOf(edges);
        var members = Enumerable.Range(0, graph.NodeCount).Where(node => !graph.NameOf(node).StartsWith("outsider", StringComparison.Ordinal));
        return new Captioning(graph, graph.NameOf).Of(Cover.Of(graph, [members]).Communities[0], earlier);
    }
}
