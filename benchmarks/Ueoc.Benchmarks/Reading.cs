using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Store;
using Ueoc.TestServer;

namespace Ueoc.Benchmarks;

/// <summary>Times reading a selection into a graph, in turns with receiving the same statement's records and dropping them undecoded.</summary>
internal static class Reading
{
    public static async Task PrintAsync(string label, string type)
    {
        await using var server = await Server.ForTestsAsync();
        await using var database = server.Connection.Open(TimeProvider.System);
        var job = new JobOptions { Labels = [label], Types = [type] };
        for (int round = 0; round < 12; round++)
        {
            long started = Stopwatch.GetTimestamp();
            await using (var transaction = await database.BeginAsync(Access.Read, null, CancellationToken.None))
            {
                await transaction.RunAsync(Statements.Get("read-graph", job), null, null, CancellationToken.None);
            }

            long drained = Stopwatch.GetTimestamp();
            await new SelectionReader(database, Access.Read, job, TimeProvider.System, NullLogger.Instance)
                .ReadAsync([new Scope(job.Name, null)], onBadData: (_, fault) => throw fault, CancellationToken.None);
            var times = new Values
            {
                ["drain"] = Stopwatch.GetElapsedTime(started, drained).TotalSeconds,
                ["read"] = Stopwatch.GetElapsedTime(drained).TotalSeconds,
            };

            // The first rounds warm the server up.
            if (round >= 3) Console.WriteLine(JsonValues.Write(times));
        }
    }
}
