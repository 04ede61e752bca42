using Ueoc.Core;
using Ueoc.Neo4j;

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

    public List<string> Caveats { get; } = [];

    public static string Named(IEnumerable<string> properties) => string.Join(" or ", properties.Select(property => Wording.Quote(property)));

    public static Subject Of(string job, IReadOnlyList<StoredTree> trees, IEnumerable<RunRecord> runs)
    {
        var subject = new Subject(job, [.. trees.Select(Part.Of)], History.Of(runs))
        {
            Job = job,
            KeyProperties = trees is [var first, ..] ? first.KeyProperties : [],
            CaptionProperties = trees is [var any, ..] ? any.CaptionProperties : ["name"],
        };
        long gone = trees.Sum(tree => tree.DepartedMemberships), nameless = LackingCaptions([.. trees.Select(tree => tree.Tree.Graph)]);
        if (trees.Any(tree => tree.IsBeingWritten))
            subject.Caveats.Add("The job's last write is not complete, so this page mixes old and new communities.");
        if (gone > 0) subject.Caveats.Add($"Left out: {Wording.Count(gone, "membership")} of nodes that have left the selection since the last run.");
        if (nameless > 0)
        {
            subject.Caveats.Add(
                $"The property {Named(subject.CaptionProperties)} is missing from {Wording.Count(nameless, "node")}, "
                + "so keys or ids stand in. --caption chooses another.");
        }

        return subject;
    }

    public static int Nameless(Graph graph) => Enumerable.Range(0, graph.NodeCount).Count(node => graph.CaptionOf(node) is null);

    /// <summary>A caption such as a title is for one label. So a label without any lacks none, unless no label has one.</summary>
    private static long LackingCaptions(Graph[] graphs)
    {
        var counts = graphs.SelectMany(graph => Enumerable.Range(0, graph.NodeCount)
            .Select(node => (Label: graph.KindOf(node), HasCaption: graph.CaptionOf(node) is not null))).CountBy(node => node).ToList();
        var captioned = counts.Where(count => count.Key.HasCaption).Select(count => count.Key.Label).ToHashSet();
        return counts.Where(count => !count.Key.HasCaption && (captioned.Count == 0 || captioned.Contains(count.Key.Label))).Sum(count => count.Value);
    }
}

/// <summary>The communities of one graph: a file's, a job's or a partition's.</summary>
internal sealed record Part(CoverTree Tree)
{
    public string? Partition { get; init; }

    /// <summary>The names that users gave communities, by id.</summary>
    public IReadOnlyDictionary<long, string> Names { get; init; } = new Dictionary<long, string>();

    private IReadOnlyDictionary<long, double>? StoredConductances { get; init; }

    public static Part Of(StoredTree stored) => new(stored.Tree)
    {
        Partition = stored.Partition is null ? null : Json.Text(stored.Partition),
        Names = stored.Names,
        StoredConductances = stored.Conductances,
    };

    /// <summary>What a query would give, unless somebody has overwritten it.</summary>
    public double ConductanceOf(Placed placed) =>
        StoredConductances?[placed.Id] is { } stored && double.IsFinite(stored) ? stored : placed.Community.Conductance;
}
