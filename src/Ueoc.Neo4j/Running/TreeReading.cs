using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;

namespace Ueoc.Neo4j.Running;

/// <summary>Reads the stored trees of a job's scopes, each beside today's graph and its nodes' captions.</summary>
internal sealed class TreeReading(Session session, JobOptions job, List<JobState> states)
{
    private NodeProperty Caption { get; init; } = job.CaptionOrDefault;

    private string? KeyNotice { get; init; }

    public async Task<IReadOnlyList<StoredTree>> RunAsync(CancellationToken cancellation)
    {
        Scope[] scopes = job.PartitionBy is null ? [new(job.Name, null)] : await PartitionsAsync(cancellation);
        if (scopes.Length == 0) return [];
        try
        {
            return await ReadAsync(scopes, cancellation);
        }
        catch (InputException fault) when (job.KeyProperty is not null)
        {
            // A key that has gone missing or is repeated stops the next run, but need not stop a look at the last.
            string notice = $"Nodes are found by their internal ids, since their keys cannot be used. {fault.Message}";
            var keyless = new TreeReading(session, job with { Key = null, Keys = [] }, states) { Caption = Caption, KeyNotice = notice };
            var trees = await keyless.ReadAsync(scopes, cancellation);
            Log.Notice(session.Logger, job.Name, notice);
            return trees;
        }
    }

    public async Task<List<StoredTree>> ReadAsync(Scope[] scopes, CancellationToken cancellation)
    {
        var subgraphs = await session.ReaderFor(job).ReadWithAsync(scopes, Caption, cancellation);
        var stored = states.ToDictionary(state => state.Scope);
        JobState[] own = [.. subgraphs.Keys.Select(scope => stored.GetValueOrDefault(scope) ?? new JobState(scope, 0))];
        var inputs = await session.Covers.ReadAsync(own, scope => subgraphs[scope], job, cancellation);
        var lastRuns = (await session.Runs.LastAsync(own, cancellation)).ToLookup(run => run.Name);
        long lastId = states.Max(state => state.LastId);
        return inputs.ConvertAll(input => TreeOf(input, lastRuns[input.State.Scope.Name].FirstOrDefault(), lastId));
    }

    /// <summary>The stored partitions, and those that have been added since.</summary>
    private async Task<Scope[]> PartitionsAsync(CancellationToken cancellation)
    {
        var partitions = states.Select(state => state.Scope).Where(scope => scope.Partition is not null);
        try
        {
            partitions = partitions.Union((await session.ReaderFor(job).SurveyAsync(cancellation)).Select(size => size.Scope));
        }
        catch (InputException)
        {
            // The next run will say what is wrong with today's partitions.
        }

        return [.. partitions.OrderBy(scope => scope.Name, StringComparer.Ordinal)];
    }

    private StoredTree TreeOf(ScopeInput input, RunRecord? lastRun, long lastId)
    {
        bool hasCaptions = input.State.StoresCaptionsOf(job);
        return new StoredTree
        {
            Tree = new AsStored(input, lastRun) { HasCaptions = hasCaptions, LastId = lastId, KeyNotice = KeyNotice }.Tree(),
            Partition = input.State.Scope.Partition,
            Conductances = input.Stored.ToDictionary(community => community.Id, community => community.Measures.Conductance),
            Names = input.Stored.Where(own => own.Name is not null).ToDictionary(community => community.Id, community => community.Name!),
            KeyProperties = job.KeyProperty?.Properties ?? [],
            CaptionProperties = Caption.Properties,
            DepartedMemberships = input.Stored.Sum(community => community.Size - community.Nodes.Length),
            LastRun = lastRun,
            IsBeingWritten = input.State.IsWriting,
        };
    }
}
