using System.Text;
using Ueoc.Worker.Settings;

namespace Ueoc.Tests.Commands;

public sealed class SettingsTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Variables_override_the_file_and_keep_a_jobs_name()
    {
        _files.Write("q.cypher", "RETURN 1");
        var layers = new Layers(_files.Write("ueoc.json", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("""
            { // A comment.
              "neo4j": { "uri": "bolt://file", "password": "beneath", "database": null },
              "jobs": { "Zoë": { "queryFile": "q.cypher", "params": { "zip": "01234", "year": "2024", "count": 3, "list": [1, "a"] }, "resolution": 1.5, "level": -1, } }
            }
            """)]));
        layers.Add(
            new Dictionary<string, string>
            {
                ["NEO4J_PASSWORD_FILE"] = _files.Write("secret", "above\r\n"),
                ["UEOC__JOBS__ZOË__HISTORY"] = "7",
                ["NEO4J_URI"] = "",
            }
        );
        var settings = layers.Read();

        var job = Assert.Single(settings.Jobs).Job;
        Assert.Equal(
            ("bolt://file", null, _files["secret"]),
            (settings.Connection.Uri, settings.Connection.Password, settings.Connection.PasswordFile));
        Assert.Equal(("Zoë", "RETURN 1\n", 7, 1.5, -1), (job.Name, job.Query, job.History, job.Detection.Resolution, job.Detection.Level));
        Assert.Equal("""{"count":3,"list":[1,"a"],"year":"2024","zip":"01234"}""", JsonValues.Write(job.Parameters));
    }

    [Theory]
    [InlineData("""{"Person": "name", "Movie": "title"}""")]
    [InlineData("""["Movie=title", "Person=name"]""")]
    public void Keys_and_captions_go_by_label_in_an_object_or_a_list(string properties)
    {
        string settings = $$"""{"labels": ["Person", "Movie"], "key": {{properties}}, "caption": {{properties}}, "levels": "-1..1", "maxSize": 40}""";
        var job = Assert.Single(new Layers(_files.Write("ueoc.json", $"{{\"jobs\": {{\"a\": {settings}}}}}")).Read().Jobs).Job;
        Assert.All([job.Keys, job.Captions], entries => Assert.Equal([new("Movie", "title"), new("Person", "name")], entries));
        Assert.Equal((null, new LevelRange(-1, 1), 40), (job.Key, job.Detection.Levels, job.Detection.MaxSize));
    }

    [Fact]
    public void What_to_keep_and_the_leaf_size_are_keys_of_a_job()
    {
        string file = _files.Write("ueoc.json", """{"jobs": {"a": {"labels": ["A"], "keep": "all", "levels": "all", "leafSize": 20}}}""");
        var options = Assert.Single(new Layers(file).Read().Jobs).Job.Detection;
        Assert.Equal((Keep.All, 20), (options.Keep, options.LeafSize));
    }

    [Theory]
    [InlineData("""{"jobs": {"a": {"labels": ["A"], "keep": "most"}}}""", "distinct, all or significant")]
    [InlineData("""{"jobs": {"a": {"labels": ["A"], "levels": "deep"}}}""", "a range such as -1..1")]
    [InlineData("""{"jobs": {"a": {"labels": ["A"], "shedule": "@daily"}}}""", "jobs.a.shedule is unknown. Did you mean 'schedule'?")]
    [InlineData("""{"neo4j": {"pasword": "hunter2"}}""", "Did you mean 'password'?")]
    [InlineData("""{"job": {}}""", "Did you mean 'jobs'?")]
    [InlineData("""{"jobs": {"a": {"labels": ["A"], "schedule": "every day"}}}""", "not a cron expression")]
    [InlineData("""{"jobs": {"a": {"labels": ["A"], "schedule": "0 0 30 2 *"}}}""", "never comes")]
    [InlineData("""{"jobs": {"a": {"labels": ["A"], "schedule": "@daily", "timeZone": "Mars"}}}""", "Europe/Berlin")]
    [InlineData("""{"jobs": {"a": {"labels": ["A"], "history": "many"}}}""", "whole number")]
    [InlineData("""{"jobs": {"a": {}}}""", "In the job 'a'")]
    [InlineData("""{"jobs": {"a": {}, "a": {}}}""", "given twice")]
    [InlineData("""{"jobs": [{"name": "a"}]}""", "not a list")]
    [InlineData("""{"jobs": {"a": {"labels": ["A"], "schedule": "@daily"}}, "http": {"listen": "everywhere"}}""", "Give a port")]
    [InlineData("{\n\"neo4j\": {\"password\": hunter2}}", "line 2")]
    [InlineData("{“jobs”: {}}", "curly")]
    [InlineData("", "empty")]
    public async Task A_wrong_configuration_is_refused_at_the_start(string json, string cause)
    {
        var outcome = await new Shell().RunAsync("worker", "--config", _files.Write("ueoc.json", json));
        outcome.Failed(2, cause);
        Assert.DoesNotContain("hunter2", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_configuration_that_is_not_UTF8_is_refused()
    {
        string file = _files.Write("ueoc.json", Encoding.Latin1.GetBytes("""{"jobs": {"a": {"labels": "Größe", "schedule": "@daily"}}}"""));
        var outcome = await new Shell().RunAsync("worker", "--config", file, "--check");
        outcome.Failed(2, "Save it as UTF-8");
    }

    [Fact]
    public async Task The_sample_configuration_is_valid() =>
        Assert.Contains(
            "(Europe/Berlin)",
            (await new Shell().RunAsync("worker", "--config", InRepository("samples/ueoc.json"), "--check")).Succeeded().Output,
            StringComparison.Ordinal);

    [Fact]
    public void An_env_file_is_read_as_Aura_writes_it_and_as_people_edit_it()
    {
        string file = _files.Write(
            "aura.txt",
            "\uFEFF# Wait a minute\r\nNEO4J_URI=neo4j+s://abc.example.org\r\nexport NEO4J_USERNAME = 'neo4j' # "
                + "who\r\nNEO4J_PASSWORD=a$b#c=d\r\nAURA_INSTANCEID=abc\r\nNEO4J_AUTH=none\r\n"
        );
        Assert.Equal(["neo4j+s://abc.example.org", "neo4j", "a$b#c=d"], EnvFile.Read(file).Values);
    }

    [Theory]
    [InlineData("NEO4J_PASWORD=hunter2", "Did you mean 'NEO4J_PASSWORD'?")]
    [InlineData("NEO4J_URL=bolt://x", "Did you mean 'NEO4J_URI'?")]
    [InlineData("NEO4J_URI=bolt://x\nhunter2", "line 2")]
    [InlineData("NEO4J_PASSWORD=\"hunter2", "not closed")]
    [InlineData("OTHER=hunter2", "sets none")]
    public async Task A_wrong_env_file_is_refused(string text, string cause)
    {
        var outcome = await new Shell().RunAsync("status", "--env-file", _files.Write(".env", text));
        outcome.Failed(2, cause);
        Assert.DoesNotContain("hunter2", outcome.Error, StringComparison.Ordinal);
    }
}
