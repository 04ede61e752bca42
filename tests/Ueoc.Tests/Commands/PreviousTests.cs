namespace Ueoc.Tests.Commands;

/// <summary><c>detect --previous</c>.</summary>
public sealed class PreviousTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task The_files_ids_are_kept_and_it_can_be_replaced_in_place()
    {
        string[] rows = [.. Names("a", 4).Append("gone").Select(node => $"{node},41"), .. Names("b", 4).Select(node => $"{node},7")];
        string cover = _files.Write("cover.csv", $"node,community\n{string.Join('\n', rows)}\n");
        string graph = _files.Write("edges.csv", Csv([.. Clique(Names("a", 4)), .. Clique([.. Names("b", 4), "=new"]), .. Clique(Names("c", 3))]));
        var outcome = await new Shell()
            .RunAsync("detect", graph, "--previous", cover, "-o", cover, "--changes", _files["changes.csv"], "--summary", "-");

        Assert.Equal(0, outcome.Summary.Number("lostShare"));
        Assert.Equal(["7", "41", "42"], (await File.ReadAllLinesAsync(cover, Token)).Skip(1).Select(row => row.Split(',')[1]).Distinct());
        Assert.Equal(
            ["node,community,change", "'=new,7,joined", "gone,41,left", "c1,42,joined", "c2,42,joined", "c3,42,joined"],
            await File.ReadAllLinesAsync(_files["changes.csv"], Token));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("jsonl")]
    [InlineData("lines")]
    public async Task An_unchanged_graph_gives_the_same_file_and_an_empty_cover_starts_afresh(string format)
    {
        string[] detect = ["detect", InRepository("samples/les-miserables.csv"), "--format", format];
        string first = (await new Shell().RunAsync(detect)).Output, none = (await new Shell().RunAsync([.. detect, "--min-size", "99"])).Output;
        Assert.Equal(first, (await new Shell { Input = first }.RunAsync([.. detect, "--previous", "-"])).Succeeded().Output);
        Assert.Equal(first, (await new Shell { Input = none }.RunAsync([.. detect, "--previous", "-"])).Succeeded().Output);
    }

    [Theory]
    [InlineData("needs --previous", "--steadiness", "1")]
    [InlineData("needs --previous", "--changes", "-")]
    [InlineData("from 0 to 1000", "--previous", "-", "--steadiness", "-1")]
    [InlineData("local method", "--previous", "-", "--method", "paper")]
    [InlineData("Give -o", "--previous", "-", "--changes", "-")]
    public async Task A_wrong_flag_is_named(string cause, params string[] flags) =>
        (await new Shell { Input = "a1 a2 a3" }.RunAsync(["detect", _files.Write("edges.csv", Csv(BowTie)), .. flags])).Failed(2, cause);
}
