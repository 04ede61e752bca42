using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Writing;

/// <summary>What is left to write of a group's updates.</summary>
internal sealed class Backlog(List<Update> updates)
{
    private readonly (int Update, int Step) _lastThatTrustsIds = LastThatTrustsIds(updates);
    private readonly List<Progress> _writes = updates.ConvertAll(update => new Progress(update));
    private (int Update, int Step) _next;

    public bool IsEmpty => _next.Update == updates.Count;

    /// <summary>Whether any step that is left could reach a stranger through a reused id.</summary>
    public bool TrustsIds => _next.CompareTo(_lastThatTrustsIds) <= 0;

    public Batch Next(int size) => Batch.From(_writes.Skip(_next.Update), size);

    /// <summary>All updates if this batch completes them, and otherwise none.</summary>
    public List<Update> CompletedBy(Batch batch) => After(batch).Update == updates.Count ? updates : [];

    public void Remove(Batch written) => _next = After(written);

    // A removal checks that its relationship is a membership of the right community, and only an earlier step could make another.
    private static (int Update, int Step) LastThatTrustsIds(List<Update> updates)
    {
        static bool Trusts(Step step) => step.IsAboutNode && step.Edit != Edit.RemoveMembership;
        int update = updates.FindLastIndex(update => update.Plan.Steps.Exists(Trusts));
        return (update, update < 0 ? -1 : updates[update].Plan.Steps.FindLastIndex(Trusts));
    }

    private (int Update, int Step) After(Batch batch) =>
        batch.Slices[^1].Closes ? (_next.Update + batch.Slices.Count, 0) : (_next.Update, batch.Slices[^1].End);
}
