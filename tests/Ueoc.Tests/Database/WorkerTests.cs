using System.Text.Json;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Ueoc.Neo4j;
using Ueoc.TestServer;

namespace Ueoc.Tests.Database;

public sealed class WorkerTests : DatabaseTest
{
    private string Config => Files.Write("ueoc.json", $$"""
        {
          "jobs": {
            "broken{{Suffix}}": { "schedule": "* * * * * *", "labels": "Nothing{{Suffix}}" },
            "{{Job}}": { "schedule": "* * * * * *", "timeZone": "Europe/Berlin", "labels": ["{{Label}}"], "types": ["{{Type}}"], "key": "name" }
          }
        }
        """);

    [Fact]
    public async Task The_worker_runs_its_jobs_serves_health_and_metrics_and_stops_on_SIGTERM()
    {
        await LoadAsync(BowTie);
        int port = Server.FreePort();
        using var worker = Ueoc.Spawn("worker", "--config", Config, "--listen", $"{port}");
        await worker.SaysAsync("0 added");
        await worker.SaysAsync("failed");
        await Shell.UntilAsync(async () => await CountAsync("MATCH (r:UeocRun {job: 'default'}) RETURN count(r)") > 1);

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://127.0.0.1:{port}") };
        string health = await http.GetStringAsync("/healthz", Token), metrics = await http.GetStringAsync("/metrics", Token);
        Assert.All(["degraded", $"\"{Job}\":\"success\"", $"\"broken{Suffix}\":\"failure\""], part =>
            Assert.Contains(part, health, StringComparison.Ordinal));
        string[] names = ["ueoc_runs_total", "ueoc_lost_share", "ueoc_changes_total", "ueoc_phase_duration_seconds", "ueoc_last_success_age_seconds"];
        Assert.All(names, name =>
            Assert.Contains(name, metrics, StringComparison.Ordinal));
        (await Ueoc.RunAsync("worker", "--config", Config, "--listen", $"{port}")).Failed(2, "Cannot listen");

        await worker.SignalAsync("TERM");
        var outcome = (await worker.EndAsync()).Succeeded();
        Assert.Equal(BowTieSets, await StoredSetsAsync());
        Assert.Equal(["null"], await RowsAsync("MATCH (j:UeocJob {name: 'default'}) RETURN j.owner"));
        Assert.DoesNotContain(Server.Connection.Password ?? "no password", outcome.Error, StringComparison.Ordinal);
        Assert.Contains(
            outcome
                .Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonElement.Parse(line).GetProperty("State"))
                .ToList(),
            state => state.TryGetProperty("Added", out var added) && added.GetInt32() == 10);
    }

    [Fact]
    public async Task SIGTERM_in_the_middle_of_a_write_rolls_back_and_frees_the_lease()
    {
        await LoadAsync(BowTie);
        Child? worker = null;
        await using var proxy = Proxy.Once(Server, packet => packet.InWrite, async () =>
        {
            await worker!.SignalAsync("TERM");
            await Task.Delay(2000, Token);
            return Cut.None;
        });
        using (worker = proxy.Ueoc.Spawn("worker", "--config", Config)) (await worker.EndAsync()).Succeeded();
        Assert.Empty(await StoredSetsAsync());
        Assert.Equal(10, (await Ueoc.RunAsync("run", "--config", Config, "--job", Job, "--summary", "-")).Changes[3]);
    }

    [Fact]
    public async Task Traces_and_metrics_reach_a_collector()
    {
        await LoadAsync(BowTie);
        var received = new System.Collections.Concurrent.ConcurrentQueue<string>();
        await using var collector = new Listener(async (stream, stop) =>
        {
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = await stream.ReadAsync(buffer, stop)) > 0;)
            {
                received.Enqueue(System.Text.Encoding.Latin1.GetString(buffer, 0, count));
                if (buffer is [(byte)'P', (byte)'O', (byte)'S', (byte)'T', ..])
                    await stream.WriteAsync("HTTP/1.1 200 OK\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"u8.ToArray(), stop);
            }
        });
        var shell = Ueoc;
        (shell.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"], shell.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"]) = (
            $"http://{collector.Address}",
            "http/protobuf");
        using var run = shell.Spawn(Run);
        (await run.EndAsync()).Succeeded();
        Assert.All(["ueoc.detect", "ueoc.phase.duration"], name => Assert.Contains(name, string.Concat(received), StringComparison.Ordinal));
    }

    [Fact]
    public async Task One_call_adds_the_worker_to_an_applications_host()
    {
        await LoadAsync(BowTie);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddInMemoryCollection(
            Server.Variables.ToDictionary(variable => $"Ueoc:Neo4j:{variable.Key[6..]}", variable => (string?)variable.Value));
        builder.Configuration.AddInMemoryCollection([
            new($"Ueoc:Jobs:{Job}:Labels:0", Label),
            new($"Ueoc:Jobs:{Job}:Schedule", "@daily"),
            new($"Ueoc:Jobs:{Job}:RunOnStart", "true"),
        ]);
        builder.Services.AddUeocWorker(builder.Configuration.GetSection("Ueoc"));
        using var host = builder.Build();

        await host.StartAsync(Token);
        await Shell.UntilAsync(async () => (await StoredSetsAsync()).Count > 0);
        await host.StopAsync(Token);
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }
}
