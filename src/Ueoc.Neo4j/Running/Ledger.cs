using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;

namespace Ueoc.Neo4j.Running;

/// <summary>What a run has committed for one scope, over all its attempts.</summary>
internal sealed class Ledger
{
    private Committed _earlier = Committed.Nothing;
    private Update? _update;

    // How many steps of that update are stored, or null until its first transaction has committed.
    private int? _stepCount;
    private CommunityEvents? _recordedEvents;

    /// <summary>The cover that is being written, as the attempt that began its write described it.</summary>
    public RunEntry Run { get; private set; } = null!;

    /// <summary>The steps that the last attempt skipped.</summary>
    public SkippedSteps Skipped => _update!.Skipped;

    /// <inheritdoc cref="Plan.Untagged"/>
    public List<long> Untagged => _update!.Plan.Untagged;

    public bool HasCommitted => _stepCount is not null || _earlier != Committed.Nothing;

    public Committed Total() => _stepCount is { } count ? _earlier.Then(Committed.Of(_update!, count)) : _earlier;

    /// <summary>Begins an attempt, and returns its update with what the earlier ones add to the run's record.</summary>
    public Update Begin(Update update)
    {
        if (_stepCount is not null)
        {
            // The list is worked out now, so that the attempt's graph need not be kept.
            var total = Total();
            _earlier = total with { Moves = [.. total.Moves] };
            _recordedEvents = _update!.Run!.Events ?? _recordedEvents;
        }

        var run = update.Run!;
        if (run.Events is not null && _recordedEvents is not null) run = run with { Events = Events.Join(_recordedEvents, run.Events, update.Input) };
        if (run.Events is not null || _update is null) Run = run;
        _stepCount = null;
        return _update = update with { Run = run, Earlier = _earlier.Changes };
    }

    public void Note(Slice stored) => _stepCount = stored.End;

    /// <summary>The stored tree, listing the changes that were committed.</summary>
    public CoverTree TreeWith(Committed total) => ReferenceEquals(total.Moves, Run.Tree.Changes) ? Run.Tree : Run.Tree.WithChanges(total.Moves);
}
