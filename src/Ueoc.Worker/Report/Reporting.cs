using System.Text.Json.Nodes;
using Ueoc.Core;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Report;

/// <summary>Works out all that a subject's page is told.</summary>
internal static class Reporting
{
    private const int MostEventIds = 300_000, MostLeftOut = 10_000;

    public static ReportData DataOf(Subject subject, long mostBytes = Sampling.UsualBytes)
    {
        CoverTree[] trees = [.. subject.Parts.Select(part => part.Tree.Whole)];
        int[][] kept = Sampling.Choose(trees, mostBytes);
        bool isWeighted = trees.Any(tree => !tree.Graph.Adjacency.AllWeights.IsEmpty);
        var packed = new PackedTrees(isWeighted);
        foreach (var (part, nodes) in subject.Parts.Zip(kept)) packed.Add(part, nodes);

        var today = subject.Parts.Aggregate(CoverSummary.Nothing, (all, part) => all.Plus(CoverSummary.Of(part.Tree.Main.Cover)));
        var verdict = Verdict.Of(today, Engine.StructureOf(trees.Select(tree => tree.Main.Cover)), isWeighted);
        var findings = subject.Parts.Aggregate(GraphFindings.Nothing, (all, part) => all.Plus(GraphFindings.Of(part.Tree)));
        string[] hubs = findings.LeftOut is { Nodes: > 0 } leftOut ? [SummaryText.Describe(leftOut)] : [];
        return packed.Build() with
        {
            Title = subject.Title,
            Job = subject.Job,
            Summary = TotalsOf(subject.Parts),
            NodesToday = today.Nodes,
            HasChanged = subject.HasChanged,
            LastId = trees.Select(tree => tree.Stored?.LastId ?? 0).DefaultIfEmpty().Max(),
            SelectedLabels = subject.Selection?.Labels ?? [],
            PartitionProperty = subject.Selection?.PartitionBy,
            KeyProperties = subject.KeyProperties,
            CaptionProperties = subject.CaptionProperties,
            IsTree = trees.Any(tree => tree.IsNumbered),
            Verdict = [HeadlineOf(verdict, subject), ReasonOf(verdict, subject)],
            Levels = trees.Any(tree => tree.Levels.Count > 1) ? LevelsOf(subject, isWeighted) : [],
            LeftOut = [.. trees.SelectMany(tree => tree.Graph.LeftOut?.All ?? []).Take(MostLeftOut).Select(RowOf)],
            Types = [.. findings.Types.Select(TypeJson.Of)],
            HasMinStrength = trees.Any(tree => tree.MinStrength is not null),
            Caveats = [.. subject.Caveats, .. hubs, .. LeftOut(today.Nodes, kept.Sum(nodes => (long)nodes.Length))],
            Steps = StepsOf(subject.History),
            Gone = [.. subject.History.Gone.Where(gone => gone.Value.Length > 0).Select(gone => new JsonArray(gone.Key, gone.Value))],
        };
    }

    private static JsonArray RowOf(Hub hub) => new(Wording.Labelled(hub.Caption ?? hub.Node, hub.Label), hub.Node, hub.Edges);

    private static LevelData[] LevelsOf(Subject subject, bool isWeighted) =>
    [
        .. from level in subject.Parts.SelectMany(part => part.Tree.Levels.Zip(LevelSummary.Of(part.Tree)))
           group level by level.First.Number into same
           orderby same.Key
           let all = same.Select(own => own.Second).Aggregate((one, other) => one.Plus(other))
           let verdict = Verdict.Of(all.Cover, Engine.StructureOf(same.Select(own => own.First.Cover)), isWeighted)
           select new LevelData(
               same.Key, all.Cover, [HeadlineOf(verdict, subject), verdict.Reason], all.MedianSize, all.LargestSize, all.TaggedShare),
    ];

    private static string HeadlineOf(Verdict verdict, Subject subject) =>
        subject.HasChanged ? $"{verdict.Headline} in today's edges" : verdict.Headline;

    // Without edges or members today, a verdict would deny the stored communities.
    private static string ReasonOf(Verdict verdict, Subject subject)
    {
        bool isBare = subject.Parts.All(part => part.Tree.Graph.EdgeCount == 0 || part.Tree.Main.Parents.Count == 0);
        bool hasStored = subject.Parts.Any(part => part.Tree.Stored?.Communities.Count > 0);
        return isBare && hasStored ? "The stored communities have no edges left." : verdict.Reason;
    }

    /// <summary>The totals of the main level. For a job they are those of its last run.</summary>
    private static CoverSummary TotalsOf(IReadOnlyList<Part> parts)
    {
        var sum = CoverSummary.Nothing;
        List<double> conductances = [];
        foreach (var part in parts)
        {
            var main = part.Tree.Main;
            var emptied = part.Emptied.Where(own => part.LevelOf(own) == main.Number).Select(own => own.Conductance).ToList();
            conductances.AddRange(
                part.Tree.All.Where(placed => placed.Level == main).Select(part.ConductanceOf).Concat(emptied.Where(double.IsFinite)));
            var totals = part.StoredTotals ?? CoverSummary.Of(main.Cover);
            sum = sum.Plus(totals with { Communities = main.Parents.Count + emptied.Count });
        }

        return sum with { AverageConductance = conductances.DefaultIfEmpty().Average() };
    }

    private static string[] LeftOut(long nodes, long kept) => kept == nodes ? [] :
    [
        $"The graph is too large for one page, which holds every community but only {kept:N0} of the {nodes:N0} nodes: "
            + "the best connected members of each. Lists, drawings and the counts of shared members are of those.",
    ];

    /// <summary>Every step has its figures, and the newest have their communities too.</summary>
    private static List<StepData> StepsOf(History history)
    {
        var (steps, ids) = (new List<StepData>(), 0);
        foreach (var (number, finishedAt, lostShare, added, removed, events) in history.Steps.Reverse())
        {
            var shown = ids < MostEventIds ? events : null;
            steps.Insert(0, new StepData(number, finishedAt?.ToUnixTimeMilliseconds(), lostShare, added, removed, shown));
            ids += (2 * (events.Born.Length + events.Dissolved.Length)) + events.Grew.Length + events.Shrank.Length;
        }

        return steps;
    }
}
