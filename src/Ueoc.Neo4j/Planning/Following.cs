using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Chooses the state that a scope's detection starts from, and keeps it through a write that may be interrupted.</summary>
internal static class Following
{
    // A journal is a few properties of the job's node. An import, or a new level, can bring millions of moves.
    public const int MostMoves = 250_000;

    // So many characters of an origin take the room of a move.
    private const int LengthOfMove = 16;

    /// <summary>The state to follow, or null to start afresh.</summary>
    public static SavedTree? StateOf(ScopeInput input, JobOptions job)
    {
        var state = input.State;

        // Half of a write is followed only if that write was following too.
        bool isFollowable = job.Incremental && (state.IsReady || state.Pending?.Journal is not null);
        if (!isFollowable || state.Options is not { } before || !new SelectionChange(before, job).IsNone) return null;
        var saved = Intended(input) ?? input.Saved;
        return saved.IsFollowedWith(job.Detection) ? saved : null;
    }

    public static Journal JournalOf(Graph graph, ILineage lineage, CoverTree numbered, Dictionary<long, string?> newOrigins)
    {
        var moves = lineage.MovesOf(numbered);
        long room = MostMoves - (newOrigins.Values.Sum(origin => (long?)origin?.Length ?? 0) / LengthOfMove);

        // Without its moves, a journal matches no graph, and the next run follows what was written.
        if (room < 0 || moves.Skip((int)room).Any()) return new Journal("", []);
        return new Journal(graph.Signature.Digest!, moves)
        {
            Places = numbered.IsNumbered ? [.. numbered.All.Select(placed => ((long)placed.Level.Number, placed.ParentId ?? 0))] : [],
            Origins = newOrigins.Count > 0 ? [.. numbered.All.Select(placed => newOrigins.GetValueOrDefault(placed.Id) ?? "")] : [],
        };
    }

    /// <summary>The state that an interrupted write was storing, if the graph is still that write's. The one before it is half gone.</summary>
    private static SavedTree? Intended(ScopeInput input)
    {
        var signature = input.Subgraph.Graph.Signature;
        if (input.State.Pending is not { Journal: { } journal } pending || journal.GraphDigest != signature.Digest) return null;
        var stored = input.Stored.ToDictionary(community => community.Id);
        var moves = journal.Moves.ToLookup(move => move.Community);
        return input.Saved with
        {
            Communities = [.. pending.Ids.Select(CommunityOf)],
            Settings = (pending.Options ?? input.State.Options)!.Detection,
            Signature = signature,
        };

        SavedCommunity CommunityOf(long id, int index)
        {
            var before = stored.GetValueOrDefault(id);
            var kept = (before?.Nodes ?? []).Except(moves[id].Select(move => move.Node));
            int[] nodes = [.. kept.Concat(moves[id].Where(move => move.Joined).Select(move => move.Node)).Order()];
            return new SavedCommunity(id, nodes, nodes.Length)
            {
                Level = index < journal.Places.Length ? (int)journal.Places[index].Level : null,
                Parent = index < journal.Places.Length && journal.Places[index].Parent is not 0 and var parent ? parent : null,
                Origin = journal.Origins.ElementAtOrDefault(index) is { Length: > 0 } origin ? origin : before?.Origin,
            };
        }
    }
}
