using Ueoc.Core;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Surveying;

/// <summary>
/// Reads all relationships of the rare types, and of the others the first ones at each label. A statement asks for many types
/// at once, since without an index on types each statement may be a scan.
/// </summary>
internal sealed class EdgeSample(SurveyReader reader, Dictionary<string, TypeSample> types)
{
    private const int MostRows = 100_000, LeastOfEnd = 1_000, MostOfEnd = 20_000;

    // A label's first relationships may all be of a few of its types. The others are asked for again, but only so often.
    private const int MostRounds = 5, Enough = 100;

    private readonly Dictionary<(string Label, long Node), int> _meetings = [];

    public async Task ReadAsync(IEnumerable<string> labels)
    {
        long rows = 0;
        var rare = types.Values.OrderBy(type => type.Count).TakeWhile(type => (rows += type.Count) <= MostRows).ToList();
        if (rare.Count > 0) await AddAsync(end: null, rare, rare.Sum(type => type.Count));

        var common = types.Values.Where(type => !type.IsWhole).ToList();
        End[] ends = [.. ((bool[])[true, false]).SelectMany(isSource => labels.Append("").Select(label => new End(label, isSource)))];
        foreach (var end in ends.Where(end => end.Label.Length > 0))
        {
            foreach (var (type, count) in await reader.CountByTypeAsync(end, [.. common.Select(type => type.Type)]))
                types[type].CountAt[end] = count;
        }

        int share = Math.Clamp(MostRows / Math.Max(1, common.Sum(type => type.CountAt.Keys.Count(end => end.IsSource))), LeastOfEnd, MostOfEnd);
        foreach (var end in ends) await ReadAtAsync(end, common, share);
    }

    /// <summary>The label's nodes that the sample meets most. A sample of edges finds the hubs, which one of nodes misses.</summary>
    public ILookup<string, long> BusiestNodes(int count) => _meetings
        .GroupBy(node => node.Key.Label)
        .SelectMany(nodes => nodes.OrderByDescending(node => node.Value).Take(count))
        .ToLookup(node => node.Key.Label, node => node.Key.Node);

    private static string[] LabelsIn(Values row, string column) => [.. row.List<string>(column).DefaultIfEmpty("")];

    private async Task ReadAtAsync(End end, List<TypeSample> common, int share)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            var wanted = common.FindAll(type => !type.IsWhole && type.SeenAt(end) < Math.Min(Enough, type.ExpectedAt(end)));
            if (wanted.Count == 0 || await AddAsync(end, wanted, Math.Min(MostRows, (long)share * wanted.Count))) return;
        }
    }

    /// <summary>Returns whether there are no more.</summary>
    private async Task<bool> AddAsync(End? end, List<TypeSample> wanted, long limit)
    {
        var names = wanted.Select(type => type.Type);
        string statement = end?.Statement("survey-edges", names) ?? Statements.Between("survey-edges", source: null, names, target: null);
        var parameters = new Values { ["bareSource"] = end is ("", true), ["bareTarget"] = end is ("", false), ["letters"] = 0 };
        var (rows, areAll) = await reader.SampleAsync(statement, parameters, limit);
        foreach (var row in rows)
        {
            var (sources, targets) = (LabelsIn(row, "sourceLabels"), LabelsIn(row, "targetLabels"));
            if (!types[row.Text("type")!].TryAdd(row, sources, targets)) continue;
            Meet(row.Integer("source"), sources);
            Meet(row.Integer("target"), targets);
        }

        return areAll;
    }

    private void Meet(long node, string[] labels)
    {
        foreach (string label in labels) _meetings[(label, node)] = _meetings.GetValueOrDefault((label, node)) + 1;
    }
}
