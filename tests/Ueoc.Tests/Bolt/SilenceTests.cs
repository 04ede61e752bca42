using System.Text.RegularExpressions;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Tests.Bolt;

/// <summary>A paused server, whose machine still accepts connections.</summary>
[Collection(Lanes.Waiting)]
public sealed partial class SilenceTests
{
    [Fact]
    public async Task A_server_that_is_paused_from_the_start_gets_three_tries_and_the_true_time()
    {
        int connections = 0;
        await using var server = new Listener((_, stop) =>
        {
            Interlocked.Increment(ref connections);
            return Task.Delay(Timeout.Infinite, stop);
        });
        var outcome = await new Shell().RunAsync("status", "--uri", server.Address, "--quiet");

        outcome.Failed(1, "Cannot connect");
        Assert.Equal(3, connections);
        Assert.Contains("Still waiting", outcome.Error, StringComparison.Ordinal);
        Assert.True(SecondsIn(outcome.Error) >= 45, outcome.Error);
    }

    [Fact]
    public async Task A_pause_between_two_transactions_is_timed_from_its_beginning()
    {
        int connections = 0;
        await using var server = Peer.Scripted(async peer =>
        {
            if (Interlocked.Increment(ref connections) == 1)
            {
                await peer.WelcomeAsync(new Values { ["connection.recv_timeout_seconds"] = 3 });
                await peer.ExpectAsync(Message.Begin);
                await peer.ExpectAsync(Message.Rollback);
            }

            await peer.PauseAsync();
        });
        await using var database = new ConnectionOptions { Uri = server.Address }.Open(TimeProvider.System);
        await (await database.BeginAsync(Access.Read, null, Token)).DisposeAsync();

        // The idle connection waits 3 seconds, and a new one 15.
        var failure = await Assert.ThrowsAsync<DatabaseException>(() => database.BeginAsync(Access.Read, null, Token));
        Assert.True(SecondsIn(failure.Message) >= 18, failure.Message);
    }

    private static int SecondsIn(string text) => int.Parse(NoAnswer().Matches(text)[^1].Groups[1].Value, provider: null);

    [GeneratedRegex(@"no answer in (\d+) seconds")]
    private static partial Regex NoAnswer();
}
