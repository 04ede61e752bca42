using System.Text;
using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

/// <summary>What Neo4j's tools export, and files that declare their nodes.</summary>
public sealed class DatabaseExportTests
{
    private const string Ann = "{'identity': 1, 'labels': ['P'], 'properties': {'name': 'a', 'id': 70, 'type': 'relationship'}}";
    private const string Bo = "{'identity': 2, 'labels': ['P'], 'properties': {'name': 'b', 'id': 71}}";
    private const string Knows = "{'identity': 1, 'start': 1, 'end': 2, 'type': 'KNOWS', 'properties': {'weight': 2, 'start': 1999}}";
    private const string Membership =
        "{'identity': 5, 'start': 1, 'end': 9, 'type': 'MEMBER_OF', 'properties': {'job': 'j', 'conductance': 0, 'primary': true}}";
    private const string Former = "{'identity': 6, 'start': 2, 'end': 8, 'type': 'WAS_MEMBER_OF', 'properties': {'job': 'j', 'leftAt': 5}}";

    [Theory]
    [InlineData($"[{{'a': {Ann}, 'r': {Knows}, 'b': {Bo}}}, {{'a': {Bo}, 'r': {Knows}, 'b': {Ann}}}]", "a-b:2")]
    [InlineData($"[{{'source': {Ann}, 'r': {Knows}, 'target': {Bo}}}]", "a-b:2")]
    [InlineData($"[{{'source': {Ann}, 'target': {Bo}}}]", "a-b:1")]
    [InlineData($"[{{'start': {Ann}, 'end': {Bo}, 'segments': [{{'start': {Ann}, 'relationship': {Knows}, 'end': {Bo}}}]}}]", "a-b:2")]
    [InlineData($"[{{'n': {Ann}, 'rs': [{Knows}], 'others': [{Bo}, null]}}]", "a-b:2")]
    [InlineData($"[{{'keys': ['a', 'r', 'b'], '_fields': [{Ann}, {Knows}, {Bo}]}}]", "a-b:2")]
    [InlineData($"[{{'r': {Knows}}}, {{'r': {Membership}}}, {{'r': {Former}}}]", "1-2:2")]
    [InlineData("[{'r': {'identity': {'low': 3, 'high': 0}, 'start': {'low': 1, 'high': 0}, 'end': {'low': 2, 'high': 0}, 'type': 'T'}}]", "1-2:1")]
    [InlineData("[{'r': {'elementId': '5:x:0', 'startNodeElementId': 'x', 'endNodeElementId': 'y', 'type': 'T', 'properties': {}}}]", "x-y:1")]
    public void A_querys_answer_gives_each_relationship_once(string json, string edges) => Assert.Equal(edges, Read(json.Replace('\'', '"')).Edges);

    [Theory]
    [InlineData("<node id='c' labels=':Community:UeocCommunity'><data key='labels'>:Community:UeocCommunity</data></node>")]
    [InlineData("<node id='c'><data key='TYPE'>:UeocCommunity</data></node>")]
    [InlineData("<node id='c'><data key='labelV'>Community:UeocCommunity</data></node>")]
    public void APOCs_GraphML_keeps_labels_and_types_and_leaves_our_communities_out(string community)
    {
        string text = $"<graphml><graph><node id='a' labels=':P'/><node id='b' labels=':Q'/>{community}"
            + "<edge source='a' target='b' label='KNOWS'/><edge source='a' target='c' label='MEMBER_OF'/></graph></graphml>";
        var graph = Read(
            Encoding.UTF8.GetBytes(text),
            new() { Rules = new GraphRules { TypeWeights = new Dictionary<string, double> { ["KNOWS"] = 3 } } });
        Assert.Equal(("a-b:3", 2, "Q"), (Edges(graph), graph.NodeCount, graph.KindOf(1)));
    }

    [Fact]
    public void Declared_ids_are_exact_and_other_ends_lose_their_blanks()
    {
        const string Text =
            "{'nodes': [{'id': 'a'}, {'id': 'a '}, {'id': 'b'}], 'links': [{'source': 'a', 'target': 'a '}, {'source': 'a', 'target': ' b'}]}";
        var (edges, notices) = Read(Text.Replace('\'', '"'));
        Assert.Equal("a-a :1 a-b:1", edges);
        Assert.Contains("differ only by blanks", notices, StringComparison.Ordinal);
    }
}
