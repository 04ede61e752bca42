using System.Diagnostics;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.TestServer;

namespace Ueoc.Benchmarks;

/// <summary>Other clients that write to the nodes of a label, for as long as a command runs.</summary>
internal static class Application
{
    private const int Clients = 6;

    /// <summary>Each client makes up to 100 small writes a second.</summary>
    public static async Task PrintAsync(string label, string program, string[] arguments)
    {
        await using var server = await Server.ForTestsAsync();
        long[] nodes = [.. (await server.QueryAsync($"MATCH (n:{Identifier.Quote(label)}) RETURN id(n) AS id")).Select(row => row.Integer("id"))];
        long started = Stopwatch.GetTimestamp();
        var command = Tool.RunAsync(program, arguments);
        var clients = await Task.WhenAll(Enumerable.Range(0, Clients).Select(seed => WriteAsync(server, nodes, new Random(seed), command)));
        await command;
        Console.WriteLine(JsonValues.Write(new Values
        {
            ["seconds"] = Stopwatch.GetElapsedTime(started).TotalSeconds,
            ["longestWait"] = clients.Max(client => client.LongestWait),
            ["deadlocks"] = clients.Sum(client => client.Deadlocks),
        }));
    }

    /// <summary>So many nodes a second are deleted and made again. The command prints its summary.</summary>
    public static async Task PrintChurnAsync(string label, string type, int perSecond, string program, string[] arguments)
    {
        await using var server = await Server.ForTestsAsync();
        var churn = new Churn(server, label, type);
        var (summary, seconds, tally) = await churn.DuringAsync(perSecond, () => Tool.RunAsync(program, arguments));
        Console.WriteLine(JsonValues.Write(new Values
        {
            ["seconds"] = seconds,
            ["replaced"] = tally.Replaced,
            ["failed"] = tally.Failed,
            ["longestWait"] = tally.LongestWait,
            ["summary"] = JsonValues.Parse(summary),
        }));
    }

    private static async Task<(double LongestWait, int Deadlocks)> WriteAsync(Server server, long[] nodes, Random random, Task command)
    {
        await using var database = server.Connection.Open(TimeProvider.System);
        var (longestWait, deadlocks) = (0.0, 0);
        for (; !command.IsCompleted; await Task.Delay(10))
        {
            long started = Stopwatch.GetTimestamp();
            try
            {
                var parameters = new Values { ["id"] = nodes[random.Next(nodes.Length)] };
                await database.RowsAsync(Access.Write, "MATCH (n) WHERE id(n) = $id SET n.seen = timestamp()", parameters, CancellationToken.None);
            }
            catch (DatabaseException failure) when (failure.Code == "Neo.TransientError.Transaction.DeadlockDetected")
            {
                deadlocks++;
            }

            longestWait = Math.Max(longestWait, Stopwatch.GetElapsedTime(started).TotalSeconds);
        }

        return (longestWait, deadlocks);
    }
}
