using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Report;

/// <summary>What a report is about, whether it came from a file or from a job.</summary>
/// <param name="Title">The file's or the job's name.</param>
/// <param name="Parts">One tree, or one for each partition.</param>
/// <param name="History">What changed.</param>
internal sealed record Subject(string Title, IReadOnlyList<Part> Parts, History History)
{
    public string? Job { get; init; }

    /// <summary>The properties that hold the nodes' names. There are none if the names are internal ids.</summary>
    public IReadOnlyList<string> KeyProperties { get; init; } = ["name"];

    public IReadOnlyList<string> CaptionProperties { get; init; } = ["name"];

    public JobOptions? Selection { get; init; }

    public List<string> Caveats { get; } = [];

    /// <summary>Whether a job's graph has changed since its last run.</summary>
    public bool HasChanged => Parts.Any(part => part.Tree.Stored?.HasChanged == true);

    public static string Named(IEnumerable<string> properties) => string.Join(" or ", properties.Select(property => Wording.Quote(property)));

    public static Subject Of(string job, IReadOnlyList<StoredCover> trees, IEnumerable<RunRecord> runs, IEnumerable<JobStatus> statuses)
    {
        var subject = new Subject(job, [.. trees.Select(Part.Of)], History.Of(runs))
        {
            Job = job,
            Selection = trees is [var some, ..] ? some.Selection : null,
            KeyProperties = trees is [var first, ..] ? first.KeyProperties : [],
            CaptionProperties = trees is [var any, ..] ? any.CaptionProperties : ["name"],
        };
        var failed = statuses.Where(status => status.Failure is not null).OrderBy(status => status.Partition is not null).ToList();
        if (failed is [var one, ..]) subject.Caveats.Add($"The last run failed, so this page shows an earlier one. {StatusTables.Describe(one)}");
        if (trees.Any(tree => tree.IsBeingWritten))
            subject.Caveats.Add("The job's last write is not complete, so this page mixes old and new communities.");
        else if (subject.HasChanged) subject.Caveats.Add(NoticeOfChange(trees));
        subject.Caveats.AddRange(trees.Select(tree => tree.Tree.Stored!.KeyNotice).OfType<string>().Distinct());
        long nameless = LackingCaptions([.. trees.Select(tree => tree.Tree.Graph)]);
        if (nameless > 0)
        {
            subject.Caveats.Add(
                $"The property {Named(subject.CaptionProperties)} is missing from {Wording.Count(nameless, "node")}, "
                + "so keys or ids stand in. --caption chooses another.");
        }

        return subject;
    }

    public static bool IsNameless(StoredCover stored) =>
        Enumerable.Range(0, stored.Tree.Graph.NodeCount).All(node => stored.Tree.Graph.CaptionOf(node) is null);

    private static string NoticeOfChange(IReadOnlyList<StoredCover> trees)
    {
        long gone = trees.Sum(tree => tree.DepartedMemberships);
        return Advice.GraphHasChanged(trees.Any(tree => tree.Tree.Stored!.HasCaptions))
            + " The totals are the run's."
            + (trees.All(tree => tree.Tree.Graph.EdgeCount == 0) ? " Today the job's selection has no edges." : "")
            + (gone > 0 ? $" Left out: {Wording.Count(gone, "membership")} of nodes that were deleted or have left the selection." : "");
    }

    /// <summary>A caption such as a title is for one label. So a label without any lacks none, unless no label has one.</summary>
    private static long LackingCaptions(Graph[] graphs)
    {
        var counts = graphs.SelectMany(graph => Enumerable.Range(0, graph.NodeCount)
            .Select(node => (Label: graph.KindOf(node), HasCaption: graph.CaptionOf(node) is not null))).CountBy(node => node).ToList();
        var captioned = counts.Where(count => count.Key.HasCaption).Select(count => count.Key.Label).ToHashSet();
        return counts.Where(count => !count.Key.HasCaption && (captioned.Count == 0 || captioned.Contains(count.Key.Label)))
            .Sum(count => count.Value);
    }
}

/// <summary>The communities of one graph: a file's, a job's or a partition's.</summary>
internal sealed record Part(CoverTree Tree)
{
    public string? Partition { get; init; }

    /// <summary>The names that users gave communities, by id.</summary>
    public IReadOnlyDictionary<long, string> Names { get; init; } = new Dictionary<long, string>();

    /// <summary>The counts and measures of a job's last run.</summary>
    public CoverSummary? StoredTotals { get; init; }

    /// <summary>The stored communities whose members are all gone, parents first. The tree lacks them.</summary>
    public IEnumerable<StoredValues> Emptied =>
        (Tree.Stored?.Communities.Values ?? []).Where(own => own.Saved.Nodes.Length == 0).OrderBy(own => (own.Saved.Level, own.Saved.Id));

    public static Part Of(StoredCover stored) => new(stored.Tree)
    {
        Partition = stored.Partition is null ? null : JsonValues.Text(stored.Partition),
        Names = stored.Names,

        // A partition that has had no run counts for nothing.
        StoredTotals = stored.LastRun?.Result.Cover ?? (stored.Tree.Stored!.Communities.Count == 0 ? CoverSummary.Nothing : null),
    };

    /// <summary>What a query would give, unless somebody has overwritten it.</summary>
    public double ConductanceOf(Placed placed) =>
        Tree.Stored?.Communities[placed.Id].Conductance is { } stored && double.IsFinite(stored) ? stored : placed.Community.Conductance;

    public int LevelOf(StoredValues community) => community.Saved.Level ?? Tree.Main.Number;
}
