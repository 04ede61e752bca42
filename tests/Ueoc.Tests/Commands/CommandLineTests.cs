namespace Ueoc.Tests.Commands;

public sealed class CommandLineTests : IDisposable
{
    private readonly Scratch _files = new();
    private readonly Shell _ueoc = new() { Input = Csv(BowTie) };

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task Detect_puts_results_on_standard_output_and_progress_on_standard_error()
    {
        var outcome = await _ueoc.RunAsync("detect", "-", "--format", "lines", "--summary", _files["summary.json"]);
        Assert.Equal("x a1 a2 a3 a4\nx b1 b2 b3 b4\n", outcome.Output);
        Assert.StartsWith("reading\nunfolding\n", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("\"overlappingNodes\": 1", await File.ReadAllTextAsync(_files["summary.json"], Token), StringComparison.Ordinal);
        Assert.Empty((await _ueoc.RunAsync("detect", "-", "--quiet")).Error);
    }

    [Fact]
    public async Task No_community_or_only_one_is_a_success_with_advice()
    {
        var random = await new Shell { Input = Csv(Core.ChanceTests.Chance(300, 8, 1)) }.RunAsync("detect", "-", "--format", "lines", "--quiet");
        Assert.Empty(random.Succeeded().Output);
        Assert.Matches("^No communities: .* random graph .* Try ", random.Error);

        var dense = await new Shell { Input = Csv(Clique(Names("n", 30))) }.RunAsync("detect", "-", "--quiet");
        Assert.Matches("^Only one community: .* Try ", dense.Succeeded().Error);
    }

    [Fact]
    public async Task The_summary_says_which_level_it_is_and_which_is_the_last()
    {
        var outcome =
            await new Shell { Input = Csv(Hierarchy) }.RunAsync("detect", "-", "--level", "-3", "-o", _files["cover"], "--summary", "-");
        Assert.Equal("""{"chosen":-1,"coarsest":-1,"finest":null}""", JsonValues.Write(outcome.Summary["levels"]));
        Assert.Contains("This is level -1, the coarsest.", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cover.csv")]
    [InlineData("cover.jsonl")]
    [InlineData("cover.csv.gz")]
    public async Task Score_reads_what_detect_writes(string name)
    {
        (await _ueoc.RunAsync("detect", "-", "-o", _files[name])).Succeeded();
        Assert.Equal(
            "AC=0.2500 EQ=0.3000 ONMI=1.0000 F1=1.0000\n",
            (await _ueoc.RunAsync("score", "-", _files[name], "--truth", _files.Write("truth", string.Join('\n', BowTieSets)))).Output);
    }

    [Fact]
    public async Task Around_takes_the_node_and_the_file_in_either_order()
    {
        string file = _files.Write("edges.csv", Csv(Necklace(5)));
        Assert.Equal(SetOf(Names("g2_", 6)) + "\n", (await _ueoc.RunAsync("around", "g2_3", file, "--format", "lines")).Output);
        Assert.Equal(SetOf(Names("g2_", 6)) + "\n", (await _ueoc.RunAsync("around", file, "g2_3", "--format", "lines")).Output);
        (await _ueoc.RunAsync("around", "G2_3", file)).Failed(2, "Did you mean 'g2_3'");
    }

    [Theory]
    [InlineData("detcet", "Did you mean 'detect'")]
    [InlineData("detect", "Required argument")]
    [InlineData("detect missing.csv", "no such file")]
    [InlineData("detect - --method louvain", "local or paper")]
    [InlineData("detect - --steps 0", "from 1 to")]
    [InlineData("detect - --resolution 1,5", "such as 1.5")]
    [InlineData("detect - --level fine", "a whole number")]
    [InlineData("detect - --level 1 --method paper", "no levels")]
    [InlineData("detect - --threads", "--threads")]
    [InlineData("detect - -o no/such/folder.csv", "folder does not exist")]
    [InlineData("run", "Say what to read")]
    [InlineData("run --label A --query B", "not both")]
    [InlineData("run --label A\\u0060", "escape")]
    [InlineData("run --query Q --param x", "NAME=VALUE")]
    [InlineData("run --label A --pasword hunter2", "Did you mean '--password'")]
    [InlineData("report --pasword=hunter2", "Did you mean '--password'")]
    [InlineData("run --label A hunter2", "Argument 4")]
    [InlineData("run --label A -a bolt://neo4j:hunter2@localhost", "must not hold")]
    [InlineData("run --label A -a http://localhost:7474", "not Bolt")]
    [InlineData("report --resolution 2", "only to a file")]
    [InlineData("clean", "--job")]
    [InlineData("worker", "No job has a schedule")]
    public async Task Wrong_usage_exits_with_2_and_repeats_no_secret(string arguments, string cause)
    {
        var outcome = await _ueoc.RunAsync(arguments.Split(' '));
        outcome.Failed(2, cause);
        Assert.DoesNotContain("hunter2", outcome.Error + outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_failure_keeps_the_earlier_output_and_the_input_is_never_overwritten()
    {
        string edges = _files.Write("edges.csv", "source,target\nalone\n"), earlier = _files.Write("out.csv", "earlier");
        (await _ueoc.RunAsync("detect", edges, "-o", earlier)).Failed(2, "line 2");
        (await _ueoc.RunAsync("detect", edges, "-o", edges)).Failed(2, "already uses");
        Assert.Equal(["earlier", "source,target\nalone\n"], Directory.GetFiles(_files.Folder).Select(File.ReadAllText).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("link/e.csv", "real/e.csv")]
    [InlineData("real/e.csv", "link/e.csv")]
    [InlineData("link/up.csv", "real/e.csv")]
    [InlineData("real/e.csv", "deep/inner/up.csv")]
    public async Task No_link_lets_an_output_replace_the_input(string input, string output)
    {
        Directory.CreateDirectory(_files["real"]);
        Directory.CreateDirectory(_files["deep"]);
        string edges = _files.Write("real/e.csv", Csv(BowTie));
        Directory.CreateSymbolicLink(_files["link"], "real");
        Directory.CreateSymbolicLink(_files["deep/inner"], "../link");
        File.CreateSymbolicLink(_files["real/up.csv"], "../real/e.csv");

        (await _ueoc.RunAsync("detect", _files[input], "-o", _files[output])).Failed(2, "already uses");
        Assert.Equal(Csv(BowTie), await File.ReadAllTextAsync(edges, Token));
    }

    [Theory]
    [InlineData("csv", "'@alice", true)]
    [InlineData("jsonl", "\"@alice", false)]
    public async Task Csv_says_once_that_it_has_kept_a_name_from_being_a_formula(string format, string written, bool says)
    {
        var outcome = await _ueoc.RunAsync("detect", _files.Write("edges.csv", Csv(Clique("@alice", "@bertha", "c"))), "--format", format);
        Assert.Contains(written, outcome.Output, StringComparison.Ordinal);
        Assert.Equal(says ? 1 : 0, outcome.Error.Split('\n').Count(line => line.Contains("'@alice' get an apostrophe", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Every_command_has_examples_in_its_help()
    {
        foreach (string command in (string[])["run", "worker", "detect", "score", "load", "around", "report", "status", "clean"])
        {
            Assert.Contains($"Examples:\n  ueoc {command}", (await _ueoc.RunAsync(command, "--help")).Succeeded().Output, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_signal_stops_a_long_detection()
    {
        using var child = _ueoc.Spawn(
            "detect",
            _files.Write("edges.csv", Csv(Necklace(3000))),
            "--method",
            "paper",
            "--steps",
            "10000",
            "-o",
            _files["out.csv"]);
        await child.SaysAsync("unfolding");
        await child.SignalAsync("TERM");
        (await child.EndAsync()).Failed(1, "Stopped");
        Assert.Single(Directory.GetFiles(_files.Folder));
    }
}
