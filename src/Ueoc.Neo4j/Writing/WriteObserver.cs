using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Writing;

/// <summary>What a write asks of its caller, and tells it.</summary>
/// <param name="SecondsOf">The time that a scope has taken so far, for its run's record.</param>
/// <param name="OnCommitted">Gets each slice once it is stored.</param>
internal sealed record WriteObserver(Func<Update, PhaseSeconds> SecondsOf, Action<Slice> OnCommitted)
{
    public void Commit(Slice slice)
    {
        slice.Progress.Commit(slice);
        OnCommitted(slice);
    }
}
