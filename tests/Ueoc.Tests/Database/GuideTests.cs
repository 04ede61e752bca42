using System.Text.RegularExpressions;
using Ueoc.TestServer;

namespace Ueoc.Tests.Database;

/// <summary>Follows the guides, block by block.</summary>
public sealed partial class GuideTests : DatabaseTest
{
    internal const string Page = "docs/trees.md", Sample = "samples/kitchen.cypher";

    /// <summary>The section of docs/operations.md on reloading.</summary>
    internal static string Reloading => File.ReadAllText(InRepository("docs/operations.md"))
        .Split("\n## ")
        .Single(section => section.StartsWith("Reloading your data", StringComparison.Ordinal));

    [Fact]
    public async Task The_guide_summarises_the_tree_and_then_only_what_has_changed()
    {
        string[] blocks = [.. Block().Matches(await ReadAsync(Page)).Select(block => block.Groups[1].Value)];
        if (blocks is not [var tag, var top, var table, var explain, var stale, var store, var newDish]) throw new InvalidDataException(Page);
        await QueryAsync(await ReadAsync(Sample));

        Assert.StartsWith("97 nodes", await CommandAsync(tag), StringComparison.Ordinal);
        Assert.Equal(table.TrimEnd().Split('\n'), Cookbook.Table(await QueryAsync(top)));
        Assert.Contains("has 4 edges and is in 2 communities at 2 levels", await CommandAsync(explain), StringComparison.Ordinal);
        Assert.Equal([9, 3], await SummariseAsync(stale, store));

        await QueryAsync(newDish);
        await CommandAsync(tag);
        Assert.Equal([1, 1], await SummariseAsync(stale, store));
        Assert.Equal(table.TrimEnd().Split('\n'), Cookbook.Table(await QueryAsync(top)));
        Assert.Equal(["-1", "0"], await RowsAsync($$"""
            MATCH (c:UeocCommunity {job: 'kitchen{{Suffix}}'}) WHERE c.summary CONTAINS 'Baked apple' RETURN c.level ORDER BY c.level
            """));
    }

    [Fact]
    public async Task The_communities_outlast_a_reload_of_the_sample()
    {
        const string Communities = "MATCH (c:UeocCommunity) WHERE c.job ENDS WITH $suffix "
            + "RETURN c.id, c.changedRun, size([(c)<-[:MEMBER_OF]-() | 1]) ORDER BY c.id";
        string[] blocks = [.. Block().Matches(WithOwnNames(Reloading)).Select(block => block.Groups[1].Value)];
        if (blocks is not [var tag, var delete]) throw new InvalidDataException(Reloading);
        await QueryAsync(await ReadAsync(Sample));
        await CommandAsync(tag);
        var before = await RowsAsync(Communities);

        await QueryAsync(delete);
        Assert.Equal(before.Select(row => $"{row.Split(' ')[0]} 1 0"), await RowsAsync(Communities));
        await QueryAsync(await ReadAsync(Sample));
        await CommandAsync(tag);
        Assert.NotEmpty(before);
        Assert.Equal(before, await RowsAsync(Communities));
    }

    [GeneratedRegex("```\\w+\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\b(Dish|Ingredient|USES|kitchen)\b")]
    private static partial Regex OwnNames();

    private async Task<string> ReadAsync(string path) => WithOwnNames(await File.ReadAllTextAsync(InRepository(path), Token));

    private string WithOwnNames(string text) => OwnNames().Replace(text, name => name.Value + Suffix);

    private async Task<string> CommandAsync(string block) =>
        (await Ueoc.RunAsync(block.Split([' ', '\\', '\n'], StringSplitOptions.RemoveEmptyEntries)[1..])).Succeeded().Output;

    /// <summary>How many communities each round had. The summariser only joins its input, which must all be there.</summary>
    private async Task<List<int>> SummariseAsync(string stale, string store)
    {
        List<int> rounds = [];
        while (await QueryAsync(stale) is [_, ..] rows && rounds.Count < 9)
        {
            rounds.Add(rows.Count);
            foreach (var row in rows)
            {
                row["summary"] = string.Join(", ", ((List<object?>)row["input"]!).Select(Assert.IsType<string>));
                await Server.QueryAsync(store, row);
            }
        }

        return rounds;
    }
}
