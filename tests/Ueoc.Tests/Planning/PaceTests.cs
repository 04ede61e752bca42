using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Tests.Planning;

public sealed class PaceTests
{
    private readonly FakeTimeProvider _time = new();

    [Theory]
    [InlineData(2_000)]
    [InlineData(20_000)]
    [InlineData(300_000)]
    public void A_gentle_pace_settles_at_a_tenth_of_a_second(int stepsASecond)
    {
        var pace = PaceOf(new JobOptions());
        for (int round = 0; round < 10; round++)
        {
            var held = TimeSpan.FromSeconds((double)pace.BatchSize / stepsASecond);
            Assert.InRange(held.TotalSeconds, 0, 0.15);
            pace.NoteSuccess(pace.BatchSize, held);
        }

        Assert.InRange(pace.BatchSize, stepsASecond * 0.09, stepsASecond * 0.11);
    }

    [Theory]
    [InlineData("5.26")]
    [InlineData("2026.08")]
    public void A_full_pool_shrinks_at_once_only_a_batch_that_needs_most_of_it(string server)
    {
        // The recorded pool has 64 MB, of which 25,000 memberships take 49 and 12,500 take 24.
        var pace = PaceOf(new JobOptions { Gentle = false });
        var failure = FailureOf("shared-memory-pool-is-full", server);
        for (int tries = 0; tries < 10; tries++) pace.NoteFailure(pace.BatchSize, failure);
        Assert.Equal(12_500, pace.BatchSize);

        _time.Advance(TimeSpan.FromSeconds(11));
        for (int tries = 0; tries < 10; tries++) pace.NoteFailure(pace.BatchSize, failure);
        Assert.InRange(pace.BatchSize, 100, 199);
    }

    [Fact]
    public void A_batch_that_other_writers_have_shrunk_grows_again()
    {
        var pace = PaceOf(new JobOptions { Gentle = false, BatchSize = 800 });
        pace.NoteFailure(pace.BatchSize, FailureOf("deadlock"));
        Assert.Equal(800, pace.BatchSize);

        for (int tries = 0; tries < 3; tries++) pace.NoteFailure(pace.BatchSize, FailureOf("deadlock"));
        Assert.Equal(100, pace.BatchSize);

        for (int round = 0; round < 20; round++) pace.NoteSuccess(pace.BatchSize, TimeSpan.Zero);
        Assert.Equal(800, pace.BatchSize);
    }

    private static DatabaseException FailureOf(string recording, string server = "2026.08")
    {
        var (code, message) = Recording.FailureIn(recording, server);
        return Failures.FromServer(code, message, "recording");
    }

    private Pace PaceOf(JobOptions job) => new(job, _time, NullLogger.Instance);
}
