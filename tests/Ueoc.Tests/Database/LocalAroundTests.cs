using Ueoc.Benchmarks.Generators;
using Ueoc.Neo4j;

namespace Ueoc.Tests.Database;

public sealed class LocalAroundTests : DatabaseTest
{
    [Fact]
    public async Task In_a_large_selection_only_the_nodes_surroundings_are_read()
    {
        var generated = new Lfr(15_000, 0.2, 20, 0, 1).Generate();
        await LoadAsync([.. EdgesOf(generated), new("alone", "alone")]);
        var (client, job) = (Backend.Connect(Server.Connection), new JobOptions { Labels = [Label], Types = [Type] });
        int local = 0;
        foreach (var planted in generated.Communities.Take(10))
        {
            var cover = await client.AroundAsync($"{planted.First()}", job, Token);
            string[] found = [.. Assert.Single(cover.Communities).Members.Select(cover.Graph.NameOf)];
            Assert.InRange(2.0 * found.Intersect(planted.Select(node => $"{node}")).Count() / (found.Length + planted.Count), 0.9, 1);
            local += cover.Graph.NodeCount < 15_000 / 8 ? 1 : 0;
        }

        Assert.InRange(local, 8, 10);
        Assert.Empty((await client.AroundAsync("alone", job, Token)).Communities);
        (await Ueoc.RunAsync("around", "alnoe", "--label", Label, "--type", Type)).Failed(2, "Did you mean 'alone'");
    }
}
