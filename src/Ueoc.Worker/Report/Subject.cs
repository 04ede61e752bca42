using Ueoc.Core;
using Ueoc.Neo4j;

namespace Ueoc.Worker.Report;

/// <summary>What a report is about, whether it came from a file or from a job.</summary>
/// <param name="Title">The file's or the job's name.</param>
/// <param name="Cover">The communities, largest first.</param>
/// <param name="Labels">Each community's id, conductance and any name that a user gave it.</param>
/// <param name="CaptionOf">A node's caption: its property's own value, or for a node without one its id in a list.</param>
internal sealed record Subject(string Title, Cover Cover, (long Id, double Conductance, string? Name)[] Labels, Func<int, object> CaptionOf)
{
    public string? Job { get; init; }

    public IReadOnlyList<string> CaptionProperties { get; init; } = ["name"];

    public IReadOnlyList<RunRecord> LastRuns { get; init; } = [];

    public List<string> Caveats { get; init; } = [];

    public static string Named(IEnumerable<string> properties) => string.Join(" or ", properties.Select(property => Wording.Quote(property)));

    public static Subject Of(string file, Cover cover) =>
        new(file, cover, [.. cover.Communities.Select((community, index) => (index + 1L, community.Conductance, (string?)null))], cover.Graph.ShownNameOf);

    public static Subject Of(string job, StoredCover stored)
    {
        var graph = stored.Cover.Graph;
        var subject = new Subject(job, stored.Cover, [.. stored.Cover.Ids.Zip(stored.Conductances, stored.Names)], CaptionOf)
        {
            Job = job,
            CaptionProperties = stored.CaptionProperties,
            LastRuns = stored.LastRuns,
        };
        long gone = stored.DepartedMemberships, nameless = stored.Captions.Count(caption => caption is null);
        if (stored.IsBeingWritten) subject.Caveats.Add("The job's last write is not complete, so this mixes old and new communities.");
        if (gone > 0) subject.Caveats.Add($"{gone:N0} memberships of nodes that have left the selection since the last run.");
        if (nameless > 0)
        {
            subject.Caveats.Add(
                $"The names of {nameless:N0} nodes that have no property {Named(stored.CaptionProperties)}; their ids stand in. "
                    + "--caption chooses another.");
        }

        return subject;

        // JavaScript's numbers hold only 53 bits.
        object CaptionOf(int node) => stored.Captions[node] switch
        {
            null => (string[])[graph.NameOf(node)],
            string or (long and > -(1L << 53) and < 1L << 53) => stored.Captions[node]!,
            var other => (string[])[graph.NameOf(node), Json.Write(other)],
        };
    }
}
