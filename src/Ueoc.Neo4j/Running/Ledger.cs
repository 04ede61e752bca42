using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>What a run has committed for one scope, over all its attempts.</summary>
internal sealed class Ledger(Progress first)
{
    private Committed _earlier = Committed.Nothing;

    /// <summary>The write of the last attempt that has committed anything.</summary>
    public Progress Last { get; private set; } = first;

    /// <summary>The cover that is being written, as the attempt that began its write described it.</summary>
    public RunEntry Run { get; private set; } = first.Update.Run!;

    public Committed Total() => _earlier.Then(Committed.Of(Last));

    public void Note(Progress progress)
    {
        if (progress == Last) return;

        // The list is worked out now, so that the earlier attempt's graph need not be kept.
        var total = Total();
        _earlier = total with { Moves = [.. total.Moves] };
        Last = progress;
        if (progress.Update.Run is { Events: not null } run) Run = run;
    }

    /// <summary>The stored tree, listing the changes that were committed.</summary>
    public CoverTree TreeWith(Committed total) => ReferenceEquals(total.Moves, Run.Tree.Changes) ? Run.Tree : Run.Tree.WithChanges(total.Moves);
}
