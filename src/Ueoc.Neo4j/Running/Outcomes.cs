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

    // The last plan that got as far as being written, until it is reported.
    private readonly Dictionary<Scope, (RunEntry Run, Changes Changes, long Tags, SkippedSteps Skipped)> _planned = [];
    private RunResult? _total;
    private Retention _retention;
    private PhaseSeconds _seconds = RunResult.Nothing.Seconds;

    /// <summary>The results of the scopes that have been reported, together.</summary>
    public TreeSummary Summary { get; private set; } = TreeSummary.Nothing;

    public bool IsOpen(Scope scope) => !_finished.Contains(scope) && !_skipped.Contains(scope) && !_failures.ContainsKey(scope);

    /// <summary>Notes a plan before it is written. One that completes an earlier attempt's write reports the whole of that.</summary>
    public void Expect(Update update)
    {
        _planned[update.Scope] = update.Run!.Events is null && _planned.TryGetValue(update.Scope, out var begun)
            ? begun with { Skipped = update.Skipped }
            : (update.Run, update.Plan.Changes, update.Plan.Tags.Count, update.Skipped);
    }

    public void Finish(Scope scope) => _finished.Add(scope);

    public void Skip(Scope scope) => _skipped.Add(scope);

    public void Fail(Scope scope, Exception failure) => _failures[scope] = failure;

    public void Spend(PhaseSeconds seconds) => _seconds = _seconds.Plus(seconds);

    public string? FailureOf(Scope scope) => _failures.GetValueOrDefault(scope) is { } failure and not JobHeldException ? failure.Message : null;

    /// <summary>Hands over the covers of the scopes that have finished, and logs the partitions that have failed.</summary>
    public void Report(Scope[] scopes)
    {
        Scope[] ended = [.. scopes.Where(scope => !IsOpen(scope) && _reported.Add(scope))];
        foreach (var scope in ended)
        {
            if (!_planned.Remove(scope, out var planned) || !_finished.Contains(scope)) continue;
            var result = RunResult.Nothing with
            {
                Cover = planned.Run.Summary.Cover,
                Changes = planned.Changes.Minus(planned.Skipped.Changes),
                Levels = planned.Run.Tree.Extent,
                PropertiesWritten = planned.Tags - planned.Skipped.TagCount,
                NodesSkipped = planned.Skipped.NodeCount,
                MembershipsSkipped = planned.Skipped.MembershipCount,
            };
            Summary = _total is null ? planned.Run.Summary : Summary.Plus(planned.Run.Summary);
            _total = _total?.Plus(result) ?? result;
            _retention = _retention.Plus(planned.Run.Retention);
            onCover?.Invoke(new TaggedCover(planned.Skipped.RemovedFrom(planned.Run.Tree), scope.Partition));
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
        return (_total ?? RunResult.Nothing) with { Seconds = _seconds, LostShare = _retention.LostShare, ByLevel = Summary.ByLevel };
    }
}
