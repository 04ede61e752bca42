using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;

namespace Ueoc.Neo4j.Running;

/// <summary>Reads the stored trees of a job's scopes, each beside today's graph and its nodes' captions.</summary>
internal sealed class TreeReading(Session session, JobOptions job, List<JobState> states)
{
    private PropertyRules Caption { get; init; } = job.CaptionOrDefault;

    private string? KeyNotice { get; init; }

    public async Task<IReadOnlyList<StoredCover>> RunAsync(CancellationToken cancellation)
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
            string notice = $"Nodes are found by their internal ids, since their keys cannot be used. {fault.WithFlags()}";
            var keyless = new TreeReading(session, job with { Key = null, Keys = [] }, states) { Caption = Caption, KeyNotice = notice };
            var trees = await keyless.ReadAsync(scopes, cancellation);
            Log.Notice(session.Logger, job.Name, notice);
            return trees;
        }
    }

    public async Task<List<StoredCover>> ReadAsync(Scope[] scopes, CancellationToken cancellation)
    {
        var subgraphs = await session.ReaderFor(job).ReadWithAsync(scopes, Caption, cancellation);
        var stored = states.ToDictionary(state => state.Scope);
        JobState[] own = [.. subgraphs.Keys.Select(scope => stored.GetValueOrDefault(scope) ?? new JobState(scope, 0))];
        var inputs = await session.Covers.ReadAsync(own, scope => subgraphs[scope], job, cancellation);
        var lastRuns = (await session.Runs.LastAsync(own, cancellation)).ToLookup(run => run.Name);
        long lastId = states.Max(state => state.LastId);
        return inputs.ConvertAll(input => TreeOf(input, lastRuns[input.State.Scope.Name].FirstOrDefault(), lastId));
    }

    /// <summary>Of a job with partitions, each one's level nearest to 0, all in one graph.</summary>
    public async Task<StoredCover> ReadAsOneAsync(CancellationToken cancellation)
    {
        if (job.PartitionBy is null) return (await RunAsync(cancellation))[0];

        // A key need only be unique within a partition.
        var whole = new JobState(new Scope(job.Name, null), 0) { IsWriting = states.Exists(state => state.IsWriting) };
        var keyless = job with { Key = null, Keys = [], PartitionBy = null };
        var subgraph = (await session.ReaderFor(keyless).ReadWithAsync([whole.Scope], Caption, cancellation))[whole.Scope];
        var main = from input in await session.Covers.ReadAsync(states, _ => subgraph, keyless, cancellation)
                   let level = input.Stored.Select(own => own.Measures.Level).MinBy(level => Math.Abs((long)(level ?? 0)))
                   from community in input.Stored.Where(own => own.Measures.Level == level)
                   select community with { Measures = community.Measures with { Level = null } };
        return TreeOf(new ScopeInput(whole, subgraph, [.. main]), lastRun: null, lastId: 0);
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

    private StoredCover TreeOf(ScopeInput input, RunRecord? lastRun, long lastId)
    {
        bool hasCaptions = input.State.StoresCaptionsOf(job);
        var tree = new AsStored(input, lastRun) { HasCaptions = hasCaptions, LastId = lastId, KeyNotice = KeyNotice }.Tree();
        return new StoredCover(tree, input.State.Scope.Partition)
        {
            Names = input.Names,
            KeyProperties = job.KeyProperty?.Properties ?? [],
            CaptionProperties = Caption.Properties,
            Selection = job,
            LastRun = lastRun,
            IsBeingWritten = input.State.IsWriting,
        };
    }
}
