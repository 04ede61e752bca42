namespace Ueoc.Tests.Commands;

/// <summary><c>detect --state</c> and <c>--previous</c>.</summary>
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
        string followed = (await new Shell { Input = first }.RunAsync([.. detect, "--previous", "-"])).Succeeded().Output;

        // Without strengths, every node may have changed.
        if (format == "lines") Assert.Equal(first.Split('\n').Length, followed.Split('\n').Length);
        else Assert.Equal(first, followed);
        Assert.Equal(first, (await new Shell { Input = none }.RunAsync([.. detect, "--previous", "-"])).Succeeded().Output);
    }

    [Theory]
    [InlineData("state.json")]
    [InlineData("state.json.gz")]
    public async Task A_state_never_uses_an_id_again_and_lists_the_changes_from_its_first_run(string name)
    {
        string[] kept = Names("a", 4), leaving = Names("b", 3), coming = Names("c", 3);
        Assert.Equal(7, (await ChangesAsync(name, [.. Clique(kept), .. Clique(leaving)])).Length);
        Assert.Equal(["b1,2,left", "b2,2,left", "b3,2,left"], await ChangesAsync(name, Clique(kept)));

        byte[] state = await File.ReadAllBytesAsync(_files[name], Token);
        Assert.Empty(await ChangesAsync(name, Clique(kept)));
        Assert.Equal(state, await File.ReadAllBytesAsync(_files[name], Token));
        Assert.Equal(["c1,3,joined", "c2,3,joined", "c3,3,joined"], await ChangesAsync(name, [.. Clique(kept), .. Clique(coming)]));
    }

    [Fact]
    public async Task A_cover_starts_a_new_state_and_no_other()
    {
        string[] previous = ["--previous", _files.Write("cover.csv", "node,community\na1,41\na2,41\na3,41\n")];
        Assert.Equal(["a4,41,joined"], await ChangesAsync("state.json", Clique(Names("a", 4)), previous));
        (await new Shell().RunAsync(["detect", _files["edges.csv"], "--state", _files["state.json"], .. previous])).Failed(2, "only starts a new");
    }

    [Theory]
    [InlineData("node,community\na1,1\n", "no state that Ueoc wrote")]
    [InlineData("""{"jobs": {}}""", "no state that Ueoc wrote")]
    [InlineData("""{"ueocState":1,"lastId":1,"nodes":["a1"],"commun""", "cut short")]
    [InlineData("""{"ueocState":1,"lastId":1,"nodes":["a1"],"communities":[{"id":1,"members":[0,1]}]}""", "damaged")]
    [InlineData("""{"ueocState":1,"lastId":1,"nodes":[null],"communities":[null]}""", "damaged")]
    [InlineData("""{"ueocState":2,"lastId":1,"nodes":[],"communities":[]}""", "later release")]
    public async Task A_file_that_is_no_sound_state_is_refused_and_left_as_it_is(string text, string cause)
    {
        string state = _files.Write("state.json", text);
        (await new Shell().RunAsync("detect", _files.Write("edges.csv", Csv(BowTie)), "--state", state)).Failed(2, "state.json", cause);
        Assert.Equal(text, await File.ReadAllTextAsync(state, Token));
    }

    [Fact]
    public async Task Other_rules_start_a_state_afresh()
    {
        Edge[] edges = [.. EdgesOf(new Benchmarks.Generators.Lfr(300, 0.45, 10, 0.1, 1).Generate())];
        await ChangesAsync("state.json", edges);
        Assert.NotEmpty(await ChangesAsync("state.json", Rewired(edges, 0.1, 1)));
        Assert.Empty(await ChangesAsync("state.json", Rewired(edges, 0.1, 1), "--steadiness", "0"));
        Assert.NotEmpty(await ChangesAsync("state.json", Rewired(edges, 0.1, 1), "--max-degree", "1000"));
    }

    [Theory]
    [InlineData("needs a file", "--state", "-")]
    [InlineData("needs --previous", "--steadiness", "1")]
    [InlineData("needs --previous", "--changes", "-")]
    [InlineData("from 0 to 1000", "--previous", "-", "--steadiness", "-1")]
    [InlineData("local method", "--previous", "-", "--method", "paper")]
    [InlineData("Give -o", "--previous", "-", "--changes", "-")]
    public async Task A_wrong_flag_is_named(string cause, params string[] flags) =>
        (await new Shell { Input = "a1 a2 a3" }.RunAsync(["detect", _files.Write("edges.csv", Csv(BowTie)), .. flags])).Failed(2, cause);

    private async Task<string[]> ChangesAsync(string state, Edge[] edges, params string[] flags)
    {
        string[] detect = ["detect", _files.Write("edges.csv", Csv(edges)), "-o", _files["today.csv"], "--state", _files[state], "--changes", "-"];
        return (await new Shell().RunAsync([.. detect, .. flags])).Succeeded().Output.Split('\n')[1..^1];
    }
}
