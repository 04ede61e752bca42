using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>A relationship of a sample. A node without labels has the empty one.</summary>
internal sealed record SampledEdge(long Id, string Type, (long Id, string[] Labels) Source, (long Id, string[] Labels) Target)
{
    public IEnumerable<(string Source, string Target)> LabelPairs =>
        Source.Labels.SelectMany(source => Target.Labels.Select(target => (source, target)));
}

/// <summary>Some of a database's relationships, without Ueoc's own: all of a rare type, and of the others the first and a fair draw.</summary>
internal sealed class EdgeSample
{
    private const int MostRows = 100_000, LeastOfType = 1_000, MostOfType = 20_000, Draws = 20_000;

    // Fewer of a type in the draw say less about it than its first relationships do.
    private const int LeastDrawn = 100;

    private readonly Dictionary<string, List<SampledEdge>> _first = [];
    private ILookup<string, SampledEdge> _drawn = Array.Empty<SampledEdge>().ToLookup(edge => edge.Type);

    private EdgeSample(Dictionary<string, long> counts) => Counts = counts;

    /// <summary>How many relationships each type has.</summary>
    public Dictionary<string, long> Counts { get; }

    public static async Task<EdgeSample> ReadAsync(ITransaction transaction, Dictionary<string, long> counts, CancellationToken cancellation)
    {
        var sample = new EdgeSample(counts);
        var limit = new Values { ["limit"] = Math.Clamp(MostRows / Math.Max(1, counts.Count), LeastOfType, MostOfType) };
        foreach (string type in counts.Keys)
            sample._first[type] = await RowsAsync(transaction, Statements.Of("survey-edges", label: null, type), limit, cancellation);
        if (counts.Keys.All(sample.IsWhole)) return sample;

        // Ids have gaps, and after a reload they may all be high. The seed makes a survey repeatable.
        long all = await transaction.CountAsync(Statements.Get("count-relationships"), null, cancellation);
        long end = all + sample._first.Values.SelectMany(edges => edges).Select(edge => edge.Id).DefaultIfEmpty().Max();
        var random = new Random(1);
        var ids = new Values { ["ids"] = Enumerable.Range(0, Draws).Select(_ => random.NextInt64(end)).Distinct().ToArray() };
        sample._drawn = (await RowsAsync(transaction, Statements.Get("survey-edges-by-id"), ids, cancellation)).ToLookup(edge => edge.Type);
        return sample;
    }

    public bool IsWhole(string type) => _first[type].Count >= Counts[type];

    public IEnumerable<SampledEdge> AllOf(string type) => IsWhole(type) ? _first[type] : _first[type].UnionBy(_drawn[type], edge => edge.Id);

    /// <summary>The relationships by which to judge shares.</summary>
    public List<SampledEdge> FairOf(string type) => IsWhole(type) || _drawn[type].Count() < LeastDrawn ? _first[type] : [.. _drawn[type]];

    /// <summary>For each label, the nodes that the sample meets most. A sample of edges finds the hubs, which one of nodes misses.</summary>
    public ILookup<string, long> BusiestNodes(int count) => Counts.Keys.SelectMany(AllOf)
        .SelectMany(edge => ((long Id, string[] Labels)[])[edge.Source, edge.Target])
        .SelectMany(node => node.Labels.Select(label => (Label: label, node.Id)))
        .CountBy(node => node)
        .GroupBy(node => node.Key.Label)
        .SelectMany(nodes => nodes.OrderByDescending(node => node.Value).Take(count))
        .ToLookup(node => node.Key.Label, node => node.Key.Id);

    private static async Task<List<SampledEdge>> RowsAsync(
        ITransaction transaction,
        string statement,
        Values parameters,
        CancellationToken cancellation)
    {
        var rows = await transaction.RowsAsync(statement, parameters, cancellation);
        var edges = rows.Select(row => new SampledEdge(row.Integer("id"), row.Text("type")!, End(row, "source"), End(row, "target")));
        return [.. edges.Where(edge => !edge.Source.Labels.Concat(edge.Target.Labels).Any(Format.OwnLabels.Contains))];

        static (long, string[]) End(Values row, string end) => (row.Integer(end), [.. row.List<string>($"{end}Labels").DefaultIfEmpty("")]);
    }
}
