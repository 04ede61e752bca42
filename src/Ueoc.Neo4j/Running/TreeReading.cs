using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>Reads the stored trees of a job's scopes, each beside today's graph and its nodes' captions.</summary>
internal sealed class TreeReading(Session session, JobOptions job, List<JobState> states)
{
    private NodeProperty Caption { get; init; } = job.CaptionOrDefault;

    public async Task<IReadOnlyList<StoredTree>> RunAsync(CancellationToken cancellation)
    {
        var partitions = states.Select(state => state.Scope).Where(scope => scope.Partition is not null);
        Scope[] scopes = job.PartitionBy is null ? [new(job.Name, null)] : [.. partitions.OrderBy(scope => scope.Name, StringComparer.Ordinal)];
        if (scopes.Length == 0) return [];
        try
        {
            return await ReadAsync(scopes, cancellation);
        }
        catch (InputException fault) when (job.KeyProperty is not null)
        {
            // A key that has gone missing or is repeated stops the next run, but need not stop a look at the last.
            var keyless = new TreeReading(session, job with { Key = null, Keys = [] }, states) { Caption = Caption };
            var trees = await keyless.ReadAsync(scopes, cancellation);
            Log.Notice(session.Logger, job.Name, $"Nodes are found by their internal ids, since their keys cannot be used. {fault.Message}");
            return trees;
        }
    }

    public Task<Dictionary<Scope, Subgraph>> SubgraphsAsync(Scope[] scopes, CancellationToken cancellation) =>
        session.ReaderFor(job).ReadWithAsync(scopes, Caption, cancellation);

    public Task<List<ScopeInput>> InputsAsync(Dictionary<Scope, Subgraph> subgraphs, CancellationToken cancellation)
    {
        var stored = states.ToDictionary(state => state.Scope);
        JobState[] own = [.. subgraphs.Keys.Select(scope => stored.GetValueOrDefault(scope) ?? new JobState(scope, 0))];
        return session.Covers.ReadAsync(own, scope => subgraphs[scope], job, cancellation);
    }

    private async Task<List<StoredTree>> ReadAsync(Scope[] scopes, CancellationToken cancellation) =>
        (await InputsAsync(await SubgraphsAsync(scopes, cancellation), cancellation)).ConvertAll(TreeOf);

    private StoredTree TreeOf(ScopeInput input) => new()
    {
        Tree = input.StoredTree(),
        Partition = input.State.Scope.Partition,
        Conductances = input.Stored.ToDictionary(community => community.Id, community => community.Measures.Conductance),
        Names = input.Stored.Where(community => community.Name is not null).ToDictionary(community => community.Id, community => community.Name!),
        KeyProperties = job.KeyProperty?.Properties ?? [],
        CaptionProperties = Caption.Properties,
        DepartedMemberships = input.Stored.Sum(community => community.Size - community.Nodes.Length),
        IsBeingWritten = input.State.IsWriting,
    };
}
