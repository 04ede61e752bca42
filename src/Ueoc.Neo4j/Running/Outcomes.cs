using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>How each scope of a run has ended, and the sum of it all.</summary>
internal sealed class Outcomes(JobOptions job, Action<TaggedCover>? onCover, ILogger logger)
{
    private readonly HashSet<Scope> _finished = [], _skipped = [], _reported = [];
    private readonly OrderedDictionary<Scope, Exception> _failures = [];

    // Each is dropped when its finished scope is reported.
    private readonly Dictionary<Scope, Ledger> _ledgers = [];
    private RunResult? _total;
    private Retention _retention;
    private PhaseSeconds _seconds = RunResult.Nothing.Seconds;

    /// <summary>The results of the scopes that have been reported, together.</summary>
    public TreeSummary Summary { get; private set; } = TreeSummary.Nothing;

    /// <summary>The ids of the nodes that keep a user's value in the job's property.</summary>
    public List<long> Untagged { get; } = [];

    public PhaseTimes DetectionTimes { get; } = new();

    public bool HasFailed => _failures.Values.Any(failure => failure is not JobHeldException);

    public bool IsOpen(Scope scope) => !_finished.Contains(scope) && !_skipped.Contains(scope) && !_failures.ContainsKey(scope);

    /// <summary>Notes a plan before it is written, and returns it as it is to be written.</summary>
    public Update Expect(Update update)
    {
        _ledgers.TryAdd(update.Scope, new Ledger());
        return _ledgers[update.Scope].Begin(update);
    }

    public void Commit(Slice slice)
    {
        _ledgers[slice.Update.Scope].Note(slice);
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
        foreach (var scope in failed[false]) Log.PartitionSkipped(logger, scope.Name, _failures[scope].Message);
        if (failed[true].ToArray() is [var first, .. var more])
            Log.PartitionSkipped(logger, more.Length == 0 ? first.Name : $"{first.Name}, with {more.Length} more,", _failures[first].Message);
    }

    /// <summary>The sum. It fails if any scope did, or if other workers held all of them.</summary>
    public RunResult Total()
    {
        var failure = _failures.Values.FirstOrDefault(failure => failure is not JobHeldException)
            ?? (_finished.Count + _skipped.Count == 0 ? _failures.Values.FirstOrDefault() : null);
        if (failure is not null) ExceptionDispatchInfo.Throw(failure);
        return SoFar().Result;
    }

    /// <summary>The sum of the finished scopes, and of what was committed for the others.</summary>
    public RunOutcome SoFar()
    {
        var unfinished = _ledgers.Where(scope => scope.Value.HasCommitted)
            .Select(scope => (scope.Key.Partition, Total: scope.Value.Total())).ToList();
        var result = _total ?? RunResult.Nothing;
        foreach (var (_, total) in unfinished)
            result = result.Plus(RunResult.Nothing with { Changes = total.Changes, PropertiesWritten = total.Tags, Retired = total.Retired });
        return new RunOutcome
        {
            HasCommitted = _total is not null || unfinished.Count > 0,
            Result = result with
            {
                Seconds = _seconds,
                DetectSeconds = DetectionTimes.SecondsOf(_seconds.Detect),
                LostShare = _retention.LostShare,
                ByLevel = Summary.ByLevel,
            },
            UnfinishedChanges = [.. unfinished.SelectMany(scope => scope.Total.Moves.Select(move => (scope.Partition, move)))],
        };
    }

    private void Report(Scope scope, Ledger ledger)
    {
        var committed = ledger.Total();
        var result = RunResult.Nothing with
        {
            Cover = ledger.Run.Summary.Cover,
            Changes = committed.Changes,
            Levels = ledger.Run.Tree.Extent,
            PropertiesWritten = committed.Tags,
            PropertiesLeft = ledger.Untagged.Count,
            Retired = committed.Retired,
            NodesSkipped = ledger.Skipped.NodeCount,
            MembershipsSkipped = ledger.Skipped.MembershipCount,
        };
        Summary = _total is null ? ledger.Run.Summary : Summary.Plus(ledger.Run.Summary);
        _total = _total?.Plus(result) ?? result;
        Untagged.AddRange(ledger.Untagged);
        _retention = _retention.Plus(ledger.Run.Retention);
        onCover?.Invoke(new TaggedCover(ledger.TreeWith(committed), scope.Partition));
    }
}
