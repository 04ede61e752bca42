using Ueoc.Core;

namespace Ueoc.Neo4j.Model;

/// <summary>What some transactions have stored for one scope.</summary>
/// <param name="Changes">The counts.</param>
/// <param name="Tags">On how many nodes the job's property was written.</param>
/// <param name="Moves">Who joined and left what. It is worked out when it is read.</param>
internal sealed record Committed(Changes Changes, long Tags, IEnumerable<MembershipChange> Moves)
{
    public static Committed Nothing { get; } = new(Changes.None, 0, []);

    public UsersWork Retired { get; private init; } = UsersWork.None;

    /// <summary>What one attempt of a run has stored.</summary>
    public static Committed Of(Progress progress)
    {
        var update = progress.Update;
        bool isWhole = progress.StepCount == update.Plan.Steps.Count && !progress.HasSkipped;
        var moves = isWhole ? update.Run!.Tree.Changes : WrittenMoves(update, progress.Written, progress.StepCount);
        return new Committed(progress.Changes, progress.Written.Count(step => step.Edit == Edit.WriteProperty), moves) { Retired = progress.Retired };
    }

    /// <summary>This and what a later attempt stored. A membership that one added and the other removed is in neither count.</summary>
    public Committed Then(Committed later)
    {
        if (this == Nothing) return later;
        var moves = new Dictionary<(long Community, NodeName Node), MembershipChange>();
        long undone = 0;
        foreach (var move in Moves.Concat(later.Moves))
        {
            if (moves.Remove(KeyOf(move), out var before) && before.Joined != move.Joined) undone++;
            else moves[KeyOf(move)] = move;
        }

        return new Committed(
            Changes.Plus(later.Changes).Minus(new Changes(0, 0, 0, MembershipsAdded: undone, 0, MembershipsRemoved: undone)),
            Tags + later.Tags,
            [.. moves.Values.OrderBy(move => (move.Community, move.Joined))])
        {
            Retired = Retired.Plus(later.Retired),
        };
    }

    private static (long Community, NodeName Node) KeyOf(MembershipChange move) => (move.Community, new NodeName(move.Node, move.Label));

    private static IEnumerable<MembershipChange> WrittenMoves(Update update, IEnumerable<Step> written, int stepCount)
    {
        var graph = update.Subgraph.Graph;
        var departed = update.Input.Stored.SelectMany(community => community.Departed).ToLookup(member => member.Relationship, member => member.Name);
        var planned = KeysOf(update.Plan.Steps);
        var stored = KeysOf(written);
        var unfinished = update.Plan.Steps.Skip(stepCount).Select(step => step.Community).ToHashSet();
        foreach (var move in update.Run!.Tree.Changes)
        {
            // A node that was reloaded has no membership to remove. It has left once the rest of its community is written.
            bool isWritten = planned.Contains(KeyOf(move)) ? stored.Contains(KeyOf(move)) : !unfinished.Contains(move.Community);
            if (isWritten) yield return move;
        }

        HashSet<(long, NodeName?)> KeysOf(IEnumerable<Step> steps) =>
            [.. steps.Where(step => step.IsAboutMembership).Select(step => (step.Community, NameOf(step)))];

        NodeName? NameOf(Step step) => step.Node >= 0 ? graph.FullNameOf(step.Node) : departed[step.Target].FirstOrDefault();
    }
}
