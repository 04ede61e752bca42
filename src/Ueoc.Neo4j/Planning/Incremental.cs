using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Carries a scope's stored cover on to today's graph.</summary>
internal static class Incremental
{
    // The moves are one property of the job's node, of two numbers each. An import, or a new level, can bring millions.
    public const int MostMoves = 250_000;

    /// <summary>
    /// Whether the stored cover is one to build on: whole, or half replaced by another incremental run, and of the same selection
    /// and method.
    /// </summary>
    public static bool Applies(JobState state, JobOptions job) =>
        job.Incremental && (state.IsReady || state.Pending?.Journal is not null)
        && state is { Settings: { } stored, Selection: { } selection }
        && new SelectionChange(selection, job).IsNone
        && Upgrade.Updated(stored).OfMainLevel == MethodSettings.Of(job.Detection).OfMainLevel;

    public static Journal JournalOf(ScopeInput input, ILineage lineage, CoverTree numbered)
    {
        var moves = lineage.MovesOf(numbered);

        // Without its moves, a journal matches no graph, and the next run follows what was written.
        if (moves.Skip(MostMoves).Any()) return new Journal("", []);
        var places = numbered.All.Where(_ => numbered.IsNumbered).Select(placed => ((long)placed.Level.Number, placed.ParentId ?? 0));
        return new Journal(input.Signature.Digest, moves) { Places = places };
    }

    public static CoverTree Detect(ScopeInput input, DetectionOptions options, Work work)
    {
        var (state, graph, today) = (input.State, input.Subgraph.Graph, input.Signature);
        if (state.Pending is { Journal: { } journal } pending && journal.GraphDigest == today.Digest
            && Completed(input, pending.Ids, journal) is var intended && Fingerprint.Of(intended) == pending.Digest && IsAsked(intended, options))
        {
            return intended;
        }

        var digests = !state.IsReady ? null : state.GraphDigest == today.Digest ? today.Components.Digests : state.ComponentDigests;
        var saved = input.Saved with { Digests = digests, HasDoubtfulOutliers = Upgrade.IsDue(state, options) };
        return Engine.Detect(graph, saved, options, work, today.Components);
    }

    private static bool IsAsked(CoverTree tree, DetectionOptions options) => options.Levels is not null
        ? tree.IsNumbered && tree.Levels.All(level => level == tree.Main || options.Keeps(level.Number))
        : !tree.IsNumbered;

    /// <summary>The cover that an interrupted write was storing. It cannot be found again, since the one that it followed is half gone.</summary>
    private static CoverTree Completed(ScopeInput input, long[] ids, Journal journal)
    {
        var stored = input.Stored.ToDictionary(community => community.Id);
        var moves = journal.Moves.ToLookup(move => move.Community);
        var places = journal.Places.ToArray();
        var intended = ids.Select((id, index) =>
        {
            var kept = (stored.GetValueOrDefault(id)?.Nodes ?? []).Except(moves[id].Select(move => move.Node));
            int[] nodes = [.. kept.Concat(moves[id].Where(move => move.Joined).Select(move => move.Node))];
            Array.Sort(nodes);
            var community = new SavedCommunity(id, nodes, nodes.Length);
            return index < places.Length ? community with { Level = (int)places[index].Level, Parent = places[index].Parent } : community;
        });
        return (input.Saved with { Communities = [.. intended] }).MeasuredOn(input.Subgraph.Graph);
    }
}
