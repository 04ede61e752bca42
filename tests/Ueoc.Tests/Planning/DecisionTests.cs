using Ueoc.Neo4j;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;

namespace Ueoc.Tests.Planning;

/// <summary>What a run decides from a scope's stored state, without a database.</summary>
public sealed class DecisionTests
{
    private static readonly JobOptions Job = new() { Labels = ["Person", "Product"], Types = ["BOUGHT"], Key = "id" };

    private static readonly JobState Ready = new(new Scope(Job.Name, null), 0)
    {
        IsReady = true,
        Options = Job,
        Revision = DetectionOptions.Revision,
    };

    public static TheoryData<string, bool> Changes => new()
    {
        { "tolerance", true }, { "levels", true }, { "steadiness", true }, { "order", true },
        { "resolution", false }, { "level", false }, { "weight", false }, { "key", false }, { "members", false }, { "afresh", false },
    };

    [Theory]
    [MemberData(nameof(Changes))]
    public void A_state_is_followed_unless_the_graph_is_read_or_searched_in_another_way(string change, bool follows)
    {
        var job = change switch
        {
            "tolerance" => Job with { Tolerance = 0.1 },
            "levels" => Job with { Detection = new() { Levels = LevelRange.All, LeafSize = 9 } },
            "steadiness" => Job with { Detection = new() { Steadiness = 0, MinSize = 3 } },
            "order" => Job with { Labels = ["Product", "Person"] },
            "resolution" => Job with { Detection = new() { Resolution = 2 } },
            "level" => Job with { Detection = new() { Level = 1 } },
            "weight" => Job with { Weight = "amount" },
            "key" => Job with { Key = "name" },
            "members" => Job with { Rules = new() { Members = ["Person"] } },
            _ => Job with { Incremental = false },
        };
        Assert.Equal(follows, Following.StateOf(InputOf(Ready, edges: 3), job) is not null);
    }

    [Fact]
    public void Half_of_a_write_is_followed_only_if_that_write_was_following()
    {
        var writing = Ready with { IsReady = false, IsWriting = true, Pending = new PendingWrite("digest", []) };
        Assert.Null(Following.StateOf(InputOf(writing, edges: 3), Job));
        writing = writing with { Pending = writing.Pending with { Journal = new Journal("", []) } };
        Assert.NotNull(Following.StateOf(InputOf(writing, edges: 3), Job));
    }

    [Theory]
    [InlineData(1000, 750, false)]
    [InlineData(1000, 749, true)]
    [InlineData(16, 8, false)]
    [InlineData(16, 7, true)]
    public void A_graph_may_lose_a_quarter_of_its_edges_and_a_small_one_more(int before, int today, bool isRefused) =>
        Assert.Equal(isRefused, new Guard(Job).Check(InputOf(Ready with { Edges = before }, today), kept: 0) is not null);

    [Theory]
    [InlineData(5, 0, false)]
    [InlineData(4, 0, true)]
    [InlineData(0, 1, false)]
    public void Only_another_revision_may_remove_most_memberships(int kept, int revisionsAgo, bool isRefused)
    {
        StoredMember[] members = [.. Enumerable.Range(0, 10).Select(node => new StoredMember(node, node, 0, 1, true))];
        var input = InputOf(Ready with { Revision = Ready.Revision - revisionsAgo }, edges: 9);
        input = input with { Stored = [new StoredCommunity(1, new Measured(10, 0, Volume: 18, 0, 1), members)] };
        Assert.Equal(isRefused, new Guard(Job).Check(input, kept) is not null);
    }

    [Fact]
    public void A_dropped_label_is_refused_unless_the_run_is_forced()
    {
        var narrower = Job with { Labels = ["Person"] };
        Assert.Contains("'Product'", new Guard(narrower).Check([Ready], vanished: [])!.Message, StringComparison.Ordinal);
        Assert.Null(new Guard(narrower with { Force = true }).Check([Ready], vanished: []));
    }

    /// <summary>A scope whose graph is a path.</summary>
    private static ScopeInput InputOf(JobState state, int edges) =>
        new(state, Subgraph.Empty with { Graph = GraphOf(Enumerable.Range(0, edges).Select(node => new Edge($"{node}", $"{node + 1}"))) }, []);
}
