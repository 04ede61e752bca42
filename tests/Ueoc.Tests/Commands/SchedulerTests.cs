using System.Threading.Channels;
using Cronos;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Hosting;

namespace Ueoc.Tests.Commands;

public sealed class SchedulerTests
{
    private readonly Clock _clock = new();
    private readonly List<string> _starts = [];

    [Fact]
    public async Task A_schedule_follows_its_time_zone_into_summer_time()
    {
        await RunForAsync(TimeSpan.FromDays(2), _ => Task.CompletedTask, Job("a", "0 9 * * *", "Europe/Berlin"));
        Assert.Equal(["a 28 08:00", "a 29 07:00"], _starts);
    }

    [Fact]
    public async Task A_job_never_overlaps_itself()
    {
        await RunForAsync(TimeSpan.FromMinutes(45), stop => Task.Delay(TimeSpan.FromMinutes(25), _clock, stop), Job("a", "*/10 * * * *"));
        Assert.Equal(["a 28 00:10", "a 28 00:40"], _starts);
    }

    [Fact]
    public async Task A_failure_stops_neither_its_job_nor_another()
    {
        await RunForAsync(TimeSpan.FromMinutes(25), _ => throw new InvalidOperationException(), Job("a", "*/10 * * * *"), Job("b", "15 * * * *"));
        Assert.Equal(["a 28 00:10", "b 28 00:15", "a 28 00:20"], _starts);
    }

    private static ScheduledJob Job(string name, string schedule, string zone = "UTC") =>
        new(new JobOptions { Name = name }, schedule, CronExpression.Parse(schedule), TimeZoneInfo.FindSystemTimeZoneById(zone), false);

    private async Task RunForAsync(TimeSpan span, Func<CancellationToken, Task> work, params ScheduledJob[] jobs)
    {
        using var scheduler = new Scheduler(jobs, async (job, stop) =>
        {
            _starts.Add($"{job.Name} {_clock.GetUtcNow():dd HH:mm}");
            await work(stop);
            return RunResult.Nothing;
        }, _clock, NullLogger.Instance);
        await scheduler.StartAsync(Token);
        foreach (var _ in jobs) await _clock.Sleeps.Reader.ReadAsync(Token);

        // Time moves only while every job is asleep.
        while (_clock.GetUtcNow() < _clock.Start + span)
        {
            int woken = _clock.WakeNext();
            for (; woken > 0; woken--) await _clock.Sleeps.Reader.ReadAsync(Token);
        }

        await scheduler.StopAsync(Token);
    }

    private sealed class Clock() : FakeTimeProvider(new DateTimeOffset(2026, 3, 28, 0, 0, 0, TimeSpan.Zero))
    {
        private readonly List<DateTimeOffset> _alarms = [];

        public Channel<bool> Sleeps { get; } = Channel.CreateUnbounded<bool>();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            var timer = base.CreateTimer(callback, state, dueTime, period);
            lock (_alarms) _alarms.Add(GetUtcNow() + dueTime);
            Sleeps.Writer.TryWrite(true);
            return timer;
        }

        public int WakeNext()
        {
            var next = _alarms.Min();
            int woken = _alarms.RemoveAll(alarm => alarm == next);
            SetUtcNow(next);
            return woken;
        }
    }
}
