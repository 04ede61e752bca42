using Ueoc.Core;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Report;

/// <summary>All that the page is told. page/types.d.ts describes it.</summary>
internal static class ReportData
{
    private const int MostEventIds = 300_000;

    public static Values Of(Subject subject, long mostBytes = Sampling.UsualBytes)
    {
        CoverTree[] trees = [.. subject.Parts.Select(part => part.Tree.Whole)];
        int[][] kept = Sampling.Choose(trees, mostBytes);
        bool isWeighted = trees.Any(tree => !tree.Graph.Adjacency.AllWeights.IsEmpty);
        var packed = new PackedTrees(isWeighted);
        foreach (var (part, nodes) in subject.Parts.Zip(kept)) packed.Add(part, nodes);

        var data = packed.Build();
        var today = subject.Parts.Aggregate(CoverSummary.Nothing, (all, part) => all.Plus(CoverSummary.Of(part.Tree.Main.Cover)));
        var verdict = Verdict.Of(today, Engine.StructureOf(trees.Select(tree => tree.Main.Cover)), isWeighted);
        (data["title"], data["job"], data["summary"]) = (subject.Title, subject.Job, Summary.Of(TotalsOf(subject.Parts)));
        data["nodesToday"] = today.Nodes;
        data["hasChanged"] = subject.HasChanged;
        data["lastId"] = trees.Select(tree => tree.Stored?.LastId ?? 0).DefaultIfEmpty().Max();
        (data["keyProperties"], data["captionProperties"]) = (subject.KeyProperties, subject.CaptionProperties);
        data["isTree"] = trees.Any(tree => tree.IsNumbered);
        data["verdict"] = (string[])[subject.HasChanged ? $"{verdict.Headline} in today's edges" : verdict.Headline, ReasonOf(verdict, subject)];
        var findings = subject.Parts.Aggregate(GraphFindings.Nothing, (all, part) => all.Plus(GraphFindings.Of(part.Tree)));
        string[] hubs = findings.LeftOut is { Nodes: > 0 } leftOut ? [Summary.Describe(leftOut)] : [];
        data["types"] = findings.Types.Select(Summary.Of);
        data["hasMinStrength"] = trees.Any(tree => tree.MinStrength is not null);
        data["caveats"] = subject.Caveats.Concat(hubs).Concat(LeftOut(today.Nodes, kept.Sum(nodes => (long)nodes.Length)));
        data["steps"] = StepsOf(subject.History);
        data["gone"] = subject.History.Gone.Where(gone => gone.Value.Length > 0).Select(gone => (object[])[gone.Key, gone.Value]);
        return data;
    }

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
    private static List<Values> StepsOf(History history)
    {
        var (steps, ids) = (new List<Values>(), 0);
        foreach (var step in history.Steps.Reverse())
        {
            var (born, bornFrom, grew, shrank, dissolved, dissolvedInto) = step.Turnover;
            bool isListed = ids < MostEventIds;
            ids += (2 * (born.Length + dissolved.Length)) + grew.Length + shrank.Length;
            steps.Insert(0, new Values
            {
                ["number"] = step.Number,
                ["finishedAt"] = step.FinishedAt?.ToUnixTimeMilliseconds(),
                ["lostShare"] = step.LostShare,
                ["added"] = step.Added,
                ["removed"] = step.Removed,
                ["events"] = !isListed ? null : new Values
                {
                    ["born"] = born,
                    ["bornFrom"] = bornFrom,
                    ["grew"] = grew,
                    ["shrank"] = shrank,
                    ["dissolved"] = dissolved,
                    ["dissolvedInto"] = dissolvedInto,
                },
            });
        }

        return steps;
    }
}
