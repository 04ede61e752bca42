using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>How each scope of a run has ended, and the sum of it all.</summary>
internal sealed class Outcomes(JobOptions job, Action<StoredCover>? onCover, ILogger logger)
{
    private readonly HashSet<Scope> _finished = [], _skipped = [], _reported = [];
    private readonly OrderedDictionary<Scope, Exception> _failures = [];

    // Each is dropped when its finished scope is reported.
    private readonly Dictionary<Scope, Ledger> _ledgers = [];
    private RunResult? _total;
    private Retention _retention;
    private PhaseSeconds _seconds = PhaseSeconds.None;

    /// <summary>The results of the scopes that have been reported, together.</summary>
    public TreeSummary Summary { get; private set; } = TreeSummary.Nothing;

    /// <summary>The ids of the nodes that keep a user's value in the job's property.</summary>
    public List<long> Untagged { get; } = [];

    public PhaseTimes DetectionTimes { get; } = new();

    public bool HasFailed => _failures.Values.Any(failure => failure is not JobHeldException);

    public bool IsOpen(Scope scope) => !_finished.Contains(scope) && !_skipped.Contains(scope) && !_failures.ContainsKey(scope);

    public void Commit(Slice slice)
    {
        if (!_ledgers.TryAdd(slice.Update.Scope, new Ledger(slice.Progress))) _ledgers[slice.Update.Scope].Note(slice.Progress);
        if (slice.Closes) Finish(slice.Update.Scope);
    }

    public void Finish(Scope scope) => _finished.Add(scope);

    public void Skip(Scope scope) => _skipped.Add(scope);

    public void Fail(Scope scope, Exception failure) => _failures[scope] = failure;

    public void Spend(PhaseSeconds seconds) => _seconds = _seconds.Plus(seconds);

    public string? FailureOf(Scope scope) =>
        _failures.GetValueOrDefault(scope) is { } failure and not JobHeldException ? FailureRecord.TextOf(failure) : null;

    /// <summary>Hands over the covers of the scopes that have finished, and logs the partitions that have failed.</summary>
    public void Report(Scope[] scopes)
    {
        Scope[] ended = [.. scopes.Where(scope => !IsOpen(scope) && _reported.Add(scope))];
        foreach (var scope in ended.Where(_finished.Contains))
        {
            if (_ledgers.Remove(scope, out var ledger)) Report(scope, ledger);
        }

        if (job.PartitionBy is null) return;
        var failed = ended.Where(_failures.ContainsKey).ToLookup(scope => _failures[scope] is JobHeldException);
        foreach (var scope in failed[false]) Log.PartitionSkipped(logger, scope.Name, _failures[scope].WithFlags());
        if (failed[true].ToArray() is [var first, .. var more])
            Log.PartitionSkipped(logger, more.Length == 0 ? first.Name : $"{first.Name}, with {more.Length} more,", _failures[first].WithFlags());
    }

    /// <summary>The sum. It fails if any scope did, or if other workers held all of them.</summary>
    public RunResult Total()
    {
        var failure = _failures.Values.FirstOrDefault(failure => failure is not JobHeldException)
            ?? (_finished.Count + _skipped.Count == 0 ? _failures.Values.FirstOrDefault() : null);
        if (failure is not null) ExceptionDispatchInfo.Throw(failure);
        return SoFar();
    }

    /// <summary>The sum of the finished scopes, and of what was committed for the others.</summary>
    public RunResult SoFar()
    {
        var unfinished = _ledgers.Select(scope => (scope.Key.Partition, Total: scope.Value.Total())).ToList();
        var result = _total ?? RunResult.Nothing;
        foreach (var (_, total) in unfinished)
            result = result.Plus(RunResult.Nothing with { Changes = total.Changes, PropertiesWritten = total.Tags, Retired = total.Retired });
        return result with
        {
            HasCommitted = _total is not null || unfinished.Count > 0,
            Phases = _seconds,
            DetectSeconds = DetectionTimes.SecondsOf(_seconds.Detect),
            LostShare = _retention.LostShare,
            ByLevel = Summary.ByLevel,
            UnfinishedChanges = [.. unfinished.SelectMany(scope => scope.Total.Moves.Select(move => (scope.Partition, move)))],
        };
    }

    private void Report(Scope scope, Ledger ledger)
    {
        var (committed, untagged) = (ledger.Total(), ledger.Last.Update.Plan.Untagged);
        var result = RunResult.Nothing with
        {
            Cover = ledger.Run.Summary.Cover,
            Changes = committed.Changes,
            Levels = ledger.Run.Tree.Extent,
            PropertiesWritten = committed.Tags,
            PropertiesLeft = untagged.Count,
            Retired = committed.Retired,
            NodesSkipped = ledger.Last.NodesSkipped,
            MembershipsSkipped = ledger.Last.MembershipsSkipped,
        };
        Summary = _total is null ? ledger.Run.Summary : Summary.Plus(ledger.Run.Summary);
        _total = _total?.Plus(result) ?? result;
        Untagged.AddRange(untagged);
        _retention = _retention.Plus(ledger.Run.Retention);
        onCover?.Invoke(new StoredCover(ledger.TreeWith(committed), scope.Partition) { Names = ledger.Last.Update.Input.Names });
    }
}
