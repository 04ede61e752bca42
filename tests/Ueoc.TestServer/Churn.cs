using System.Diagnostics;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.TestServer;

/// <summary>An application that deletes random nodes, and makes each again with its name and its edges.</summary>
internal sealed class Churn(Server server, string label, string type)
{
    // Enough to keep up the pace while some of them wait for a lock.
    private const int Clients = 4;

    private readonly string _replace = $$"""
        MATCH (old) WHERE id(old) = $id
        WITH old, properties(old) AS kept, [(old)-[:{{Identifier.Quote(type)}}]-(other) | other] AS others
        DETACH DELETE old
        CREATE (new:{{Identifier.Quote(label)}}) SET new = kept
        FOREACH (other IN others | CREATE (new)-[:{{Identifier.Quote(type)}}]->(other))
        RETURN id(new) AS id
        """;

    /// <summary>Replaces so many nodes a second while some work runs.</summary>
    /// <returns>The work's result and its seconds, and what the application met.</returns>
    public async Task<(T Result, double Seconds, Tally Tally)> DuringAsync<T>(int perSecond, Func<Task<T>> work)
    {
        var rows = await server.QueryAsync($"MATCH (n:{Identifier.Quote(label)}) RETURN id(n) AS id ORDER BY n.name");
        var shares = rows.Select(row => row.Integer("id")).Chunk((rows.Count + Clients - 1) / Clients);
        var period = TimeSpan.FromSeconds((double)Clients / perSecond);
        var clock = Stopwatch.StartNew();
        var working = Task.Run(work);
        var clients = Task.WhenAll(shares.Select((ids, seed) => ReplaceAsync(ids, new Random(seed), period, working)));
        await Task.WhenAny(working);
        double seconds = clock.Elapsed.TotalSeconds;
        var tallies = await clients;
        var tally = new Tally(
            tallies.Sum(client => client.Replaced),
            tallies.Sum(client => client.Failed),
            tallies.Max(client => client.LongestWait));
        return (await working, seconds, tally);
    }

    private async Task<Tally> ReplaceAsync(long[] ids, Random random, TimeSpan period, Task until)
    {
        await using var database = server.Connection.Open(TimeProvider.System);
        var tally = new Tally(0, 0, 0);
        var clock = Stopwatch.StartNew();
        for (var due = period * random.NextDouble(); !until.IsCompleted; due += period)
        {
            if (due - clock.Elapsed is { Ticks: > 0 } early) await Task.Delay(early);
            long started = Stopwatch.GetTimestamp();
            int place = random.Next(ids.Length);
            try
            {
                var parameters = new Values { ["id"] = ids[place] };
                ids[place] = (await database.RowsAsync(Access.Write, _replace, parameters, CancellationToken.None))[0].Integer("id");
                tally = tally with { Replaced = tally.Replaced + 1 };
            }
            catch (DatabaseException failure) when (failure.Code is not null)
            {
                tally = tally with { Failed = tally.Failed + 1 };
            }

            tally = tally with { LongestWait = Math.Max(tally.LongestWait, Stopwatch.GetElapsedTime(started).TotalSeconds) };
        }

        return tally;
    }

    /// <summary>The replacements that were made and that the server refused, and the seconds that the slowest took.</summary>
    internal sealed record Tally(int Replaced, int Failed, double LongestWait);
}
