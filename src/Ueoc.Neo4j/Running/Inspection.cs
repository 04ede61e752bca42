using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>Answers questions about a job or a selection, and writes nothing.</summary>
internal sealed class Inspection(Session session)
{
    /// <summary>The selection that a job was last run with.</summary>
    public async Task<JobOptions> SelectionAsync(string job, CancellationToken cancellation) =>
        await SelectionAsync(job, await session.Jobs.ReadAllAsync(job, cancellation), cancellation);

    public async Task<StoredCover> CoverAsync(JobOptions job, CancellationToken cancellation)
    {
        var (selection, states) = await LastRunAsync(job, cancellation);
        var caption = selection.CaptionOrDefault;

        // A key need only be unique within a partition.
        var reader = session.ReaderFor(selection with { Key = null, Keys = [] });
        var subgraph = await reader.ReadAsync(cancellation);
        var stored = await session.Covers.ReadMainLevelAsync(states, subgraph, cancellation);
        var present = stored.Where(community => community.Nodes.Length > 0).OrderByDescending(community => community.Nodes.Length).ToList();
        return new StoredCover
        {
            Cover = Cover.Of(subgraph.Graph, present.Select(community => community.Nodes)).WithIds(present.Select(community => community.Id)),
            Conductances = present.ConvertAll(community => community.Measures.Conductance),
            Names = present.ConvertAll(community => community.Name),
            CaptionProperties = caption.Properties,
            Captions = await reader.ReadCaptionsAsync(subgraph, caption, cancellation),
            DepartedMemberships = stored.Sum(community => community.Size - community.Nodes.Length),
            IsBeingWritten = states.Exists(state => state.IsWriting),
            LastRuns = await session.Runs.LastAsync(states, cancellation),
        };
    }

    public async Task<Cover> AroundAsync(string name, JobOptions job, CancellationToken cancellation)
    {
        if (job.KeyProperty is null) job = job with { Key = JobOptions.DefaultName };
        return await session.NeighbourhoodsFor(job).AroundAsync(name, cancellation)
            ?? Engine.CoverAround((await session.ReaderFor(job).ReadAsync(cancellation)).Graph, name, job.Detection, cancellation);
    }

    public async Task<Explanation> ExplainAsync(string name, JobOptions job, string? partition, CancellationToken cancellation)
    {
        var (selection, states) = await LastRunAsync(job, cancellation);
        return await new Explaining(session, selection, states).RunAsync(name, partition, cancellation);
    }

    public async Task<IReadOnlyList<StoredTree>> TreesAsync(JobOptions job, CancellationToken cancellation)
    {
        var (selection, states) = await LastRunAsync(job, cancellation);
        return await new TreeReading(session, selection, states).RunAsync(cancellation);
    }

    /// <summary>What a job last selected, with any captions that are asked for instead of its own, and the states of its scopes.</summary>
    private async Task<(JobOptions Selection, List<JobState> States)> LastRunAsync(JobOptions job, CancellationToken cancellation)
    {
        var states = await session.Jobs.ReadAllAsync(job.Name, cancellation);
        var selection = await SelectionAsync(job.Name, states, cancellation);
        return (job.Captions.Count > 0 ? selection with { Captions = job.Captions } : selection, states);
    }

    private async Task<JobOptions> SelectionAsync(string job, List<JobState> states, CancellationToken cancellation)
    {
        if (JobState.LastSelection(states) is { } selection) return selection;
        var others = (await session.Jobs.StatusAsync(null, cancellation)).Where(status => status.Runs > 0).Select(status => status.Job);
        throw new InputException(
            $"The job {Wording.Quote(job)} has not finished a run in this database. Use ueoc run first, or --job with one of: "
            + $"{Wording.List(others.Distinct())}.");
    }
}
