using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>Answers questions about a job or a selection, and writes nothing.</summary>
internal sealed class Inspection(Session session)
{
    /// <summary>The stored options of a job's last run, also if its write was interrupted.</summary>
    public async Task<JobOptions> OptionsAsync(string job, CancellationToken cancellation) =>
        JobState.NewestOptions(await session.Jobs.ReadAllAsync(job, cancellation)) ?? throw await NoSuchJobAsync(job, cancellation);

    public async Task<StoredCover> CoverAsync(JobOptions job, CancellationToken cancellation)
    {
        var (selection, states) = await LastRunAsync(job, cancellation);
        return await new TreeReading(session, selection, states).ReadAsOneAsync(cancellation);
    }

    public async Task<Cover> AroundAsync(string name, JobOptions job, string? partition, CancellationToken cancellation)
    {
        if (job.KeyProperty is null) job = job with { Key = JobOptions.DefaultName };
        var states = await session.Jobs.ReadAllAsync(job.Name, cancellation);
        return await new Exploring(session, job, states).RunAsync(name, partition, cancellation);
    }

    public async Task<Explanation> ExplainAsync(string name, JobOptions job, string? partition, CancellationToken cancellation)
    {
        var (selection, states) = await LastRunAsync(job, cancellation);
        return await new Explaining(session, selection, states).RunAsync(name, partition, cancellation);
    }

    public async Task<IReadOnlyList<StoredCover>> TreesAsync(JobOptions job, CancellationToken cancellation)
    {
        var (selection, states) = await LastRunAsync(job, cancellation);
        return await new TreeReading(session, selection, states).RunAsync(cancellation);
    }

    /// <summary>What a job last selected, with any captions that are asked for instead of its own, and the states of its scopes.</summary>
    private async Task<(JobOptions Selection, List<JobState> States)> LastRunAsync(JobOptions job, CancellationToken cancellation)
    {
        var states = await session.Jobs.ReadAllAsync(job.Name, cancellation);
        var selection = JobState.LastSelection(states) ?? throw await NoSuchJobAsync(job.Name, cancellation);
        return (job.Captions.Count > 0 ? selection with { Captions = job.Captions } : selection, states);
    }

    private async Task<InputException> NoSuchJobAsync(string job, CancellationToken cancellation)
    {
        var jobs = await session.Jobs.StatusAsync(null, cancellation);
        var others = jobs.Where(status => status.Runs > 0).Select(status => status.Job).Distinct().ToList();
        return new InputException(
            $"The job {Wording.Quote(job)} has not finished a run in this database. Give 'ueoc run' a selection, which 'ueoc inspect' suggests."
            + (others.Count == 0 ? "" : $" Or give --job one of: {Wording.List(others)}."));
    }
}
