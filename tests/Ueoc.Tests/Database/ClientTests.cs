using System.Text;
using Ueoc.Neo4j;

namespace Ueoc.Tests.Database;

/// <summary>What a library user can do, through the public API alone.</summary>
public sealed class ClientTests : DatabaseTest
{
    private UeocClient Client => new(Server.Connection);

    private JobOptions Options => new() { Name = Job, Labels = [Label], Types = [Type], Key = "name" };

    [Fact]
    public async Task A_run_reports_its_progress_and_hands_over_its_cover()
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(Csv(BowTie)));
        var loaded = await Client.LoadAsync(file, "bow tie", Label, Type, cancellationToken: Token);
        Assert.Equal((9, 9, 20, 20), (loaded.Nodes, loaded.NodesCreated, loaded.Relationships, loaded.RelationshipsCreated));

        var (phases, covers) = (new Phases(), new List<StoredCover>());
        var result = await Client.RunAsync(Options, phases, covers.Add, Token);

        Assert.Equal(("reading", "writing", 10), (phases.First(), phases.Last(), result.Changes.MembershipsAdded));
        Assert.Equal(BowTieSets, Sets(Assert.Single(covers).Cover));
        Assert.Equal(await IdOfAsync("b1"), covers[0].Cover.Ids[covers[0].Cover.PrimaryOf(covers[0].Cover.Graph.IndexOf("b1"))]);
    }

    [Fact]
    public async Task What_a_run_stored_can_be_read_back()
    {
        await LoadAsync(BowTie);
        var result = await Client.RunAsync(Options, Token);
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 2}) SET c.name = 'Bees'");
        await QueryAsync("MATCH (n:Character {name: 'a1'}) DETACH DELETE n");

        var status = Assert.Single(await Client.GetStatusAsync(Job, Token));
        Assert.Equal((Job, "ready", 1, 10, null), (status.Name, status.State, status.Runs, status.Memberships, status.LeaseOwner));
        var run = Assert.Single(await Client.GetRunsAsync(Job, cancellationToken: Token));
        Assert.Equal((result.Cover, result.Changes, status.FinishedAt), (run.Result.Cover, run.Result.Changes, run.FinishedAt));
        Assert.Equal([1, 2], run.Born);

        var stored = await Client.GetCoverAsync(Job, cancellationToken: Token);
        Assert.Equal(
            ["b1 b2 b3 b4 x", "a2 a3 a4 x"],
            stored.Cover.Communities.Select(community => SetOf(community.Members.Select(node => $"{stored.Captions[node]}"))));
        Assert.Equal([(2, "Bees"), (1, null)], stored.Cover.Ids.Select(id => (id, stored.Names.GetValueOrDefault(id))));
        Assert.Equal(1, stored.DepartedMemberships);
        Assert.Equal(["b1 b2 b3 b4 x"], Sets(await Client.AroundAsync("b1", await Client.GetSelectionAsync(Job, Token), Token)));
    }

    [Fact]
    public async Task An_unknown_job_or_node_is_the_callers_mistake()
    {
        await LoadAsync(BowTie);
        Assert.Empty(await Client.GetStatusAsync(Job, Token));
        Assert.Null(await Client.CleanAsync(Job, Token));
        await Assert.ThrowsAsync<InputException>(() => Client.GetCoverAsync(Job, cancellationToken: Token));
        await Assert.ThrowsAsync<InputException>(() => Client.AroundAsync("nobody", Options, Token));
    }

    [Fact]
    public async Task The_cover_of_a_job_with_partitions_has_them_all()
    {
        await LoadTenantsAsync(["one", "two"]);
        await Client.RunAsync(Options with { PartitionBy = "tenant" }, Token);
        var stored = await Client.GetCoverAsync(Job, cancellationToken: Token);
        var sets = stored.Cover.Communities.Select(community => SetOf(community.Members.Select(node => stored.Captions[node]!)));
        Assert.Equal(BowTieSets.Concat(BowTieSets).Order(), sets.Order());
        Assert.Equal([1, 2, 3, 4], stored.Cover.Ids.Order());
    }

    [Fact]
    public async Task A_refusal_has_its_own_exception_and_names_options()
    {
        await LoadAsync(BowTie);
        await Client.RunAsync(Options, Token);
        var refusal = await Assert.ThrowsAsync<RefusedException>(() => Client.RunAsync(Options with { Detection = new() { MinSize = 9 } }, Token));
        Assert.EndsWith("give Force once.", refusal.Message, StringComparison.Ordinal);
    }

    private sealed class Phases : List<string>, IProgress<DetectionProgress>
    {
        public void Report(DetectionProgress value) => Add(value.Phase);
    }
}
