using System.Diagnostics;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.TestServer;

namespace Ueoc.Benchmarks;

/// <summary>Six clients that each make up to 100 small writes a second to the nodes of a label, for as long as a command runs.</summary>
internal static class Application
{
    private const int Clients = 6;

    public static async Task PrintAsync(string label, string program, string[] arguments)
    {
        await using var server = await Server.ForTestsAsync();
        long[] nodes = [.. (await server.QueryAsync($"MATCH (n:{Identifier.Quote(label)}) RETURN id(n) AS id")).Select(row => row.Integer("id"))];
        long started = Stopwatch.GetTimestamp();
        var command = Tool.RunAsync(program, arguments);
        var clients = await Task.WhenAll(Enumerable.Range(0, Clients).Select(seed => WriteAsync(server, nodes, new Random(seed), command)));
        await command;
        Console.WriteLine(Json.Write(new Values
        {
            ["seconds"] = Stopwatch.GetElapsedTime(started).TotalSeconds,
            ["longestWait"] = clients.Max(client => client.LongestWait),
            ["deadlocks"] = clients.Sum(client => client.Deadlocks),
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
