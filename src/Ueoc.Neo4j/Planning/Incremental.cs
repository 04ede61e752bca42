using Ueoc.Core;
using Ueoc.Core.Steady;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Carries a scope's stored cover on to today's graph.</summary>
internal static class Incremental
{
    /// <summary>Whether the stored cover is one to build on: whole, or half replaced by another incremental run, and of the same method.</summary>
    public static bool Applies(JobState state, JobOptions job) =>
        job.Incremental && (state.IsReady || state.Pending?.Journal is not null) && state.Settings == MethodSettings.Of(job.Detection);

    public static Cover Detect(ScopeInput input, DetectionOptions options, Work work)
    {
        var (state, graph, today) = (input.State, input.Subgraph.Graph, input.Signature);
        if (state.Pending is { Journal: { } journal } pending && journal.GraphDigest == today.Digest
            && Completed(input, pending.Ids, journal) is var intended && Fingerprint.Of(intended) == pending.Digest)
        {
            return intended;
        }

        var digests = !state.IsReady ? null : state.GraphDigest == today.Digest ? today.Components.Digests : state.ComponentDigests;
        return new SteadyMethod(graph, options, work).Run(new Past(input.Former, digests), today.Components);
    }

    /// <summary>The cover that an interrupted write was storing. It cannot be found again, since the one that it followed is half gone.</summary>
    private static Cover Completed(ScopeInput input, long[] ids, Journal journal)
    {
        var (stored, moves) = (input.Former.ToDictionary(community => community.Id), journal.Moves.ToLookup(move => move.Community));
        return Cover.Of(input.Subgraph.Graph, ids.Select(id => (stored.GetValueOrDefault(id)?.Nodes ?? [])
            .Except(moves[id].Select(move => move.Node))
            .Concat(moves[id].Where(move => move.Joined).Select(move => move.Node))));
    }
}
