using Ueoc.Core;
using Ueoc.Neo4j;

namespace Ueoc.Worker.Report;

/// <summary>The changes that led to a report's communities.</summary>
/// <param name="Steps">The oldest first.</param>
/// <param name="Gone">The captions of communities that are no more, where they are known.</param>
internal sealed record History(IReadOnlyList<Step> Steps, IReadOnlyDictionary<long, string> Gone)
{
    public const int MostSteps = 100;

    public static History None { get; } = new([], new Dictionary<long, string>());

    /// <summary>A step is a run, or in a partitioned job as many runs in a row as are of different partitions.</summary>
    public static History Of(IEnumerable<RunRecord> runs)
    {
        var (steps, round, gone) = (new List<Step>(), new Dictionary<string, RunRecord>(), new Dictionary<long, string>());
        foreach (var run in runs.OrderBy(run => (run.FinishedAt, run.Number)))
        {
            if (round.ContainsKey(run.Name)) Close();
            round[run.Name] = run;
            foreach (var (id, caption) in run.Events.Dissolved.Zip(run.Events.DissolvedCaptions)) gone[id] = caption;
        }

        if (round.Count > 0) Close();
        return new([.. steps.TakeLast(MostSteps)], gone);

        void Close()
        {
            steps.Add(StepOf([.. round.Values], after: steps is [.., var last] ? last.Number : 0));
            round.Clear();
        }
    }

    /// <summary>
    /// The one step from an earlier cover to a tree, which keeps its own ids. An earlier community whose id the tree gives to another
    /// gets the negative of it.
    /// </summary>
    public static History Between(SavedTree saved, CoverTree tree)
    {
        var lineage = Engine.Match(saved, tree);
        var continued = lineage.Numbered(lineage.Ids(saved.LastId));
        var ids = continued.All.Zip(tree.All).ToDictionary(pair => pair.First.Id, pair => pair.Second.Id);
        var taken = ids.Values.ToHashSet();
        var turnover = lineage.TurnoverOf(continued);

        var dissolved = saved with { Communities = [.. saved.Communities.Where(community => !ids.ContainsKey(community.Id))] };
        var gone =
            dissolved.MeasuredOn(tree.Graph).All.ToDictionary(placed => Rename(placed.Id), placed => placed.Level.Captions[placed.Index] ?? "");
        var moves = continued.Changes.CountBy(move => move.Joined).ToDictionary();
        var (added, removed) = (moves.GetValueOrDefault(true), moves.GetValueOrDefault(false));
        return new([new Step(1, null, lineage.Retention.LostShare, added, removed, turnover.Renamed(Rename))], gone);

        long Rename(long id) => ids.GetValueOrDefault(id, taken.Contains(id) ? -id : id);
    }

    private static Step StepOf(RunRecord[] runs, long after)
    {
        var measured = Array.FindAll(runs, run => run.Result.LostShare is not null);
        double lost = measured.Sum(run => run.Result.LostShare!.Value * Before(run)) / Math.Max(1, measured.Sum(Before));
        return new Step(
            Math.Max(after + 1, runs.Max(run => run.Number)),
            runs.Max(run => run.FinishedAt),
            measured.Length > 0 ? lost : null,
            runs.Sum(run => run.Result.Changes.MembershipsAdded),
            runs.Sum(run => run.Result.Changes.MembershipsRemoved),
            new Turnover(
                All(events => events.Born),
                All(events => Padded(events.BornFrom, events.Born.Count)),
                All(events => events.Grew),
                All(events => events.Shrank),
                All(events => events.Dissolved),
                All(events => Padded(events.DissolvedInto, events.Dissolved.Count))));

        long[] All(Func<CommunityEvents, IEnumerable<long>> ids) => [.. runs.SelectMany(run => ids(run.Events))];

        static long Before(RunRecord run) =>
            Math.Max(1, run.Result.Cover.Memberships - run.Result.Changes.MembershipsAdded + run.Result.Changes.MembershipsRemoved);

        // The records of 0.1.0 name no origins and destinations.
        static IEnumerable<long> Padded(IReadOnlyList<long> ids, int count) => ids.Concat(Enumerable.Repeat(0L, count)).Take(count);
    }
}

/// <summary>A run of a job, or the change from one cover to another, with the memberships that it added and removed.</summary>
internal sealed record Step(long Number, DateTimeOffset? FinishedAt, double? LostShare, long Added, long Removed, Turnover Turnover);
