namespace Ueoc.Tests.Database;

/// <summary>ueoc export, and the difference between two exports.</summary>
[Collection(Lanes.Kills)]
public sealed class ExportTests : DatabaseTest
{
    private string[] Export => ["export", "--job", Job];

    [Theory]
    [InlineData("csv", "")]
    [InlineData("jsonl", "--levels all --partition-by tenant")]
    [InlineData("lines", "--level -1")]
    [InlineData("parquet", "--levels all")]
    [InlineData("graphml", "--levels all")]
    [InlineData("gexf", "--partition-by tenant")]
    public async Task It_writes_what_the_run_wrote(string format, string flags)
    {
        await LoadAsync([.. Hierarchy, .. BowTie]);
        await QueryAsync("MATCH (n:Character) SET n.tenant = CASE WHEN n.name < 'a' THEN 7 ELSE 'other' END");
        string[] run = [.. Run[..^4], "--key", $"{Label}=name", "--caption", "name", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        (await Ueoc.RunAsync([.. run, "-o", Files[$"run.{format}"], "--format", format, "--communities", Files["run.list"]])).Succeeded();
        (await Ueoc.RunAsync([.. Export, "-o", Files[$"export.{format}"], "--format", format])).Succeeded();
        Assert.Equal("", (await Ueoc.RunAsync([.. Export, "--communities", Files["export.list"]])).Succeeded().Output);

        Assert.Equal(await File.ReadAllBytesAsync(Files[$"run.{format}"], Token), await File.ReadAllBytesAsync(Files[$"export.{format}"], Token));
        Assert.Equal(await File.ReadAllTextAsync(Files["run.list"], Token), await File.ReadAllTextAsync(Files["export.list"], Token));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("csv.gz")]
    [InlineData("jsonl")]
    [InlineData("parquet")]
    public async Task An_unchanged_job_has_no_changes_whatever_its_names(string ending)
    {
        string[] names = ["", " a", "a ", "#", "# b", "=1+1", "'=1+1", "-5", "'", "null", "two\r\nlines", "\"", "a,b;c", "007", "7", "node", "ü😀"];
        await LoadAsync(Clique(Names("n", names.Length, first: 0)));
        await Server.QueryAsync(Own("MATCH (n:Character) SET n.name = $names[toInteger(substring(n.name, 1))]"), new() { ["names"] = names });
        (await RunAsync()).Succeeded();
        string file = Files[$"export.{ending}"];
        (await Ueoc.RunAsync([.. Export, "-o", file])).Succeeded();
        Assert.Empty(await ChangesAsync(file));

        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        byte[] before = await File.ReadAllBytesAsync(file, Token);
        (await Ueoc.RunAsync([.. Export, "-o", file, "--previous", file, "--changes", "-"])).Failed(2, "has not finished a run", "--force");
        Assert.Equal(before, await File.ReadAllBytesAsync(file, Token));

        var left = await ChangesAsync(file, "--force");
        Assert.Equal(names.Order(StringComparer.Ordinal), left.Select(row => row.Text("node")).Order(StringComparer.Ordinal));
        Assert.All(left, row => Assert.Equal("left", row["change"]));
        Assert.Empty(await ChangesAsync(file, "--force"));
    }

    [Fact]
    public async Task An_export_to_a_file_needs_no_folder_for_temporary_files()
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        var shell = new Shell(new(Server.Variables) { ["TMPDIR"] = Path.Combine(Files.Folder, "missing"), ["DOTNET_EnableDiagnostics"] = "0" });
        string path = Path.Combine(Files.Folder, "out.csv");
        using (var toFile = shell.Spawn("export", "--job", Job, "-o", path)) (await toFile.EndAsync()).Succeeded();
        Assert.Equal((await Ueoc.RunAsync("export", "--job", Job)).Output, await File.ReadAllTextAsync(path, Token));

        using var toOutput = shell.Spawn("export", "--job", Job);
        (await toOutput.EndAsync()).Failed(1, "missing", "temporary file that holds the export", "TMPDIR");
    }

    [Fact]
    public async Task A_changed_key_and_a_deleted_node_are_listed_and_so_are_other_numbers()
    {
        await LoadAsync([.. BowTie, .. Clique(Names("c", 5))]);
        (await RunAsync()).Succeeded();
        string file = Files.Write("export.csv", "");
        Assert.Equal(15, (await ChangesAsync(file)).Count(row => row.Text("change") == "joined"));

        await QueryAsync("MATCH (n:Character {name: 'c1'}) SET n.name = 'c9' WITH 1 AS one MATCH (n:Character {name: 'b4'}) DETACH DELETE n");
        Assert.Equal(["b4 left", "c1 left", "c9 joined"], (await ChangesAsync(file)).Select(row => $"{row["node"]} {row["change"]}").Order());

        (await RunAsync()).Succeeded();
        Assert.Equal(["2"], await RowsAsync("MATCH (:Character {name: 'c9'})-[:MEMBER_OF]->(c) RETURN c.changedRun"));
        var updated = await ChangesAsync(file);
        Assert.All(updated, row => Assert.Equal("updated", row["change"]));
        Assert.Equal([0.428571, 0.571429], updated.Where(row => row.Text("node") == "x").Select(row => row.Number("strength")).Order());
    }

    [Fact]
    public async Task A_node_that_loses_its_label_keeps_the_name_that_it_was_listed_under()
    {
        await LoadAsync(Necklace(2));
        await QueryAsync($"MATCH (n:Character) WHERE n.name STARTS WITH 'g0' SET n:Other{Suffix} REMOVE n:Character");
        string[] run = ["run", "--job", Job, "--label", Label, "--label", $"Other{Suffix}", "--key", $"{Label}=name", "--key", $"Other{Suffix}=name"];
        (await Ueoc.RunAsync(run)).Succeeded();
        string file = Files.Write("export.csv", "");
        string name = (await ChangesAsync(file)).First(row => row.Text("label") == $"Other{Suffix}").Text("node")!;

        await QueryAsync($"MATCH (n:Other{Suffix} {{name: '{name}'}}) SET n:Former{Suffix} REMOVE n:Other{Suffix}");
        Assert.Empty(await ChangesAsync(file));
        Assert.Matches($"^node,community,change,label\n{name},[12],left,Other{Suffix}\n$", (await Ueoc.RunAsync([.. run, "--changes", "-"])).Output);
    }

    [Fact]
    public async Task An_interrupted_write_is_refused_and_the_earlier_file_stays()
    {
        await LoadAsync(Necklace(6));
        await RunAndKillAsync(commits: 2, "--batch-size", "10");
        string file = Files.Write("export.csv", "earlier");
        (await Ueoc.RunAsync([.. Export, "-o", file])).Failed(1, "interrupted");
        (await Ueoc.RunAsync([.. Export, "--format", "gexf"])).Failed(1, "interrupted");
        Assert.Equal("earlier", await File.ReadAllTextAsync(file, Token));
    }

    [Theory]
    [InlineData("10")]
    [InlineData("1000")]
    public async Task It_waits_for_a_write_that_is_under_way(string batchSize)
    {
        await LoadAsync(Necklace(6));
        Task<Outcome>? waiting = null;
        Outcome? impatient = null;
        await using var proxy = Proxy.Once(Server, packet => packet is { InWrite: true, IsCommit: true }, async () =>
        {
            waiting = Ueoc.RunAsync(Export);
            impatient = await Ueoc.RunAsync([.. Export, "--wait", "0.5"]);
            return Cut.None;
        });
        (await proxy.Ueoc.RunAsync([.. Run, "--batch-size", batchSize])).Succeeded();

        impatient!.Failed(1, "being written", "--wait");
        Assert.Equal("", impatient.Output);
        Assert.Equal(37, (await waiting!).Succeeded().Output.Count(character => character == '\n'));
    }

    [Fact]
    public async Task A_partition_that_is_written_during_the_read_is_read_again()
    {
        await LoadTenantsAsync(["one", "two"]);
        (await RunAsync("--partition-by", "tenant")).Succeeded();
        int reads = 0;
        await using var proxy = new Proxy(Server, async packet =>
        {
            // The second look at the job's state comes after the communities have been read.
            reads += packet.Has("AS members") ? 1 : 0;
            if (reads != 1 || !packet.Has("properties(j)")) return Cut.None;
            reads += 10;
            await QueryAsync("MATCH (n:Character {tenant: 'two', name: 'b4'}) SET n.name = 'b9'");
            await QueryAsync("MATCH (j:UeocJob {job: 'default', partition: 'two'}) SET j.runs = 2");
            return Cut.None;
        });
        string output = (await proxy.Ueoc.RunAsync(Export)).Succeeded().Output;
        Assert.Equal(12, reads);
        Assert.Equal((await Ueoc.RunAsync(Export)).Output, output);
    }

    [Fact]
    public async Task It_only_reads()
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        await using var member = new ClusterMember(Server);
        (await member.Ueoc.RunAsync(Export)).Succeeded();

        // The first transaction only fetches the leader's bookmark.
        Assert.Equal([null, "r"], member.Begun.Select(begun => begun.Text("mode")));

        using var export = await Backend.Connect(Server.Connection).ExportAsync(Job, null, Token);
        Assert.Equal(BowTieSets, export!.Communities.Select(community => SetOf(community.Members.Select(one => one.Node))));
    }

    [Theory]
    [InlineData("has not finished a run", null)]
    [InlineData("file of changes", "node,community,change\na,1,joined\n")]
    [InlineData("columns node and community", "a b c\n")]
    [InlineData("cut short", "node,community,strength\na,1,1\nb,1")]
    [InlineData("line 2: community must be a number", "node,community\na,b\n")]
    public async Task Wrong_input_is_named(string words, string? previous)
    {
        string[] flags = previous is null ? [] : ["--previous", Files.Write("previous.csv", previous), "--changes", "-"];
        (await Ueoc.RunAsync([.. Export, .. flags])).Failed(2, words);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    [InlineData("jsonl")]
    public async Task The_worker_exports_after_each_run_and_completes_what_a_killed_one_left(string format)
    {
        await LoadAsync(BowTie);
        string config = Files.Write("ueoc.json", $$"""
            { "jobs": { "{{Job}}": { "schedule": "0 0 1 1 *", "runOnStart": true, "labels": ["{{Label}}"], "key": "name",
                                     "export": { "folder": "out", "format": "{{format}}" } } } }
            """);
        await RunWorkerAsync();
        string[] first = [.. Directory.GetFiles(Files["out"]).Order(StringComparer.Ordinal)];
        Assert.Equal(["changes", "communities", "memberships"], first.Select(path => path.Split('.')[^2]));
        Assert.All(first, path => Assert.Matches($"/{Job}\\.\\d{{8}}T\\d{{9}}Z\\.run1\\.\\w+\\.{format}$", path));

        // As if the worker had been killed before it moved the changes and the baseline into place.
        string own = Path.Combine(Files["out"], $".ueoc-{Job}");
        string ready = Directory.CreateDirectory(Path.Combine(own, "ready")).FullName;
        foreach (string path in (string[])[first[0], Path.Combine(own, "baseline")]) File.Move(path, Path.Combine(ready, Path.GetFileName(path)));
        await LoadAsync(Clique(Names("c", 4)));
        await RunWorkerAsync();

        string[] all = [.. Directory.GetFiles(Files["out"]).Order(StringComparer.Ordinal)];
        Assert.Equal(first, all[..3]);
        Assert.Empty(await ChangesAsync(all[5]));
        if (format != "jsonl") return;
        var consumer = new Consumer();
        foreach (string changes in (string[])[all[0], all[3]]) consumer.Apply(Consumer.Read(await File.ReadAllTextAsync(changes, Token)));
        Assert.Equal(14, consumer.Rows.Length);
        Assert.DoesNotContain("\"a1\",\"community\":1,\"change\":\"joined", await File.ReadAllTextAsync(all[3], Token), StringComparison.Ordinal);

        async Task RunWorkerAsync()
        {
            using var worker = Ueoc.Spawn("worker", "--config", config);
            await worker.SaysAsync("exported to");
        }
    }

    [Theory]
    [InlineData(null, "jsonl")]
    [InlineData("other.20270105T030012345Z.run42.changes.csv", "csv")]
    [InlineData(".ueoc-JOB/lock", "csv")]
    public async Task The_worker_exports_JSON_lines_unless_the_folder_has_had_another_format(string? earlier, string format)
    {
        await LoadAsync(BowTie);
        Directory.CreateDirectory(Files[$"out/.ueoc-{Job}"]);
        if (earlier is not null) Files.Write($"out/{earlier.Replace("JOB", Job, StringComparison.Ordinal)}", "");
        string config = Files.Write("ueoc.json", $$"""
            { "jobs": { "{{Job}}": { "schedule": "0 0 1 1 *", "runOnStart": true, "labels": ["{{Label}}"], "export": "out" } } }
            """);

        // A consumer deletes the files that it has read.
        for (int round = 0; round < 2; round++)
        {
            using (var worker = Ueoc.Spawn("worker", "--config", config)) await worker.SaysAsync("exported to");
            string[] files = Directory.GetFiles(Files["out"]);
            Assert.Equal([$".{format}"], files.Select(Path.GetExtension).Distinct());
            Array.ForEach(files, File.Delete);
            await LeaseEndsAsync();
        }
    }

    /// <summary>The changes since an export, which today's then replaces.</summary>
    private async Task<List<Values>> ChangesAsync(string file, params string[] more)
    {
        (await Ueoc.RunAsync([.. Export, "-o", file, "--previous", file, "--changes", Files["changes.jsonl"], .. more])).Succeeded();
        return Consumer.Read(await File.ReadAllTextAsync(Files["changes.jsonl"], Token));
    }
}
