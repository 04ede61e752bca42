using System.Text.RegularExpressions;
using Ueoc.Neo4j.Store;
using Ueoc.TestServer;

namespace Ueoc.Tests.Commands;

/// <summary>What can be run or checked of deploy/ without Kubernetes or Neo4j Enterprise.</summary>
public sealed class DeploymentTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("exit 0", 0)]
    [InlineData("exit 1", 1)]
    [InlineData("exit 3", 0)]
    [InlineData("trap 'sleep 0.2; exit 7' TERM; kill -TERM $PPID; for i in $(seq 100); do sleep 0.1; done", 7)]
    public async Task The_CronJobs_shell_passes_SIGTERM_on_and_takes_a_held_job_for_done(string standIn, int exit)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        string manifest = await File.ReadAllTextAsync(InRepository("deploy/kubernetes/cronjob.yaml"), Token);
        string script = Regex.Match(manifest, @"- \|\n((?<indent> +).*\n(\k<indent>.*\n)*)").Groups[1].Value;
        await Tool.RunAsync("chmod", "+x", _files.Write("ueoc", $"#!/bin/sh\n{standIn}\n"));

        using var shell = Tool.Start("sh", ["-c", script], new Dictionary<string, string> { ["PATH"] = $"{_files.Folder}:/usr/bin:/bin" });
        await shell.WaitForExitAsync(Token);
        Assert.Contains("ueoc run", script, StringComparison.Ordinal);
        Assert.Equal(exit, shell.ExitCode);
    }

    [Theory]
    [InlineData("cronjob")]
    [InlineData("deployment")]
    public async Task A_manifest_has_what_the_restricted_standard_asks_for(string name)
    {
        string manifest = await File.ReadAllTextAsync(InRepository($"deploy/kubernetes/{name}.yaml"), Token);
        string[] settings = ["runAsNonRoot: true", "allowPrivilegeEscalation: false", "{ drop: [ALL] }", "seccompProfile: { type: RuntimeDefault }"];
        Assert.All(settings, setting => Assert.Contains(setting, manifest, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("ueoc.json", "ueoc.service", @"\nStateDirectory=(\w+)\n", "/var/lib/$1")]
    [InlineData("ueoc.json", "compose.yaml", @"- exports:(\S+)\n", "$1")]
    [InlineData("ueoc.json", "Dockerfile", @"install -d -o 10001 -g 10001 (\S+)\nUSER 10001", "$1")]
    [InlineData("kubernetes/config.yaml", "kubernetes/deployment.yaml", @"name: exports, mountPath: (\S+) }", "$1")]
    [InlineData("kubernetes/config.yaml", "kubernetes/cronjob.yaml", @"name: exports, mountPath: (\S+) }", "$1")]
    public void A_samples_exports_lie_in_the_place_that_can_be_written(string sample, string deployment, string pattern, string place)
    {
        string writable = Regex.Match(File.ReadAllText(InRepository($"deploy/{deployment}")), pattern).Result(place);
        string folder = Regex.Match(File.ReadAllText(InRepository($"deploy/{sample}")), "\"export\": \"(.*?)\"").Groups[1].Value;
        Assert.StartsWith($"{writable}/", folder, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_role_for_reading_can_count_the_database()
    {
        string script = await File.ReadAllTextAsync(InRepository("deploy/privileges.cypher"), Token);
        string reading = script.Split("\n\n").Single(group => group.Contains("CREATE ROLE", StringComparison.Ordinal));
        Assert.Contains("GRANT TRAVERSE ON GRAPH neo4j ELEMENTS *", reading, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_roles_script_creates_our_names_before_it_grants_on_them()
    {
        string script = await File.ReadAllTextAsync(InRepository("deploy/privileges.cypher"), Token);
        string before = script[..script.IndexOf("\nGRANT", StringComparison.Ordinal)];
        Assert.All([.. Format.OwnLabels, Format.SharedLabel], label =>
            Assert.Contains($"db.createLabel('{label}')", before, StringComparison.Ordinal));
        Assert.Contains($"db.createRelationshipType('{Format.MembershipType}')", before, StringComparison.Ordinal);
        Assert.All(Regex.Matches(script, @"\{(\w+)\}"), property =>
            Assert.Contains($"db.createProperty('{property.Groups[1]}')", before, StringComparison.Ordinal));
    }

    // A role's rights over a node come with its labels.
    [Fact]
    public void No_statement_sets_or_removes_anything_after_it_has_removed_a_label() =>
        Assert.All(Statements.Names, name => Assert.DoesNotMatch(@"REMOVE \w+(:\w+)+(,|[\s\S]*\b(SET|REMOVE)\b)", Statements.Get(name)));
}
