using Ueoc.Core;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Surveying;

/// <summary>Finds out what a database holds, from the counts that the server keeps and from samples.</summary>
internal sealed class Surveyor(SurveyReader reader)
{
    // How many of a label's busiest nodes in the sample have their edges counted.
    private const int HubCandidates = 50;

    public async Task<GraphSurvey> RunAsync()
    {
        var types = await CountTypesAsync();
        string[] names = await NamesAsync("labels");
        var sample = new EdgeSample(reader, types);
        await sample.ReadAsync(names);

        var rows = await reader.RowsAsync(Statements.Get("count-community-labels"));
        var ours = rows.ToDictionary(row => row.Text("name")!, row => row.Integer("count"));
        var counts = await CountLabelsAsync(names, ours);
        var surveyor = new LabelSurveyor(reader, counts);
        var busiest = sample.BusiestNodes(HubCandidates);
        List<LabelSurvey> labels = [];
        foreach (string label in counts.Keys) labels.Add(await surveyor.RunAsync(label, [.. busiest[label]]));

        var patterns = types.Values.Where(type => type.Count > 0).ToDictionary(type => type, type => type.Patterns(ours.Keys));
        return GraphSurvey.Of(labels, patterns.Select(own => own.Key.Survey(own.Value)), patterns.Values.SelectMany(own => own));
    }

    private async Task<Dictionary<string, TypeSample>> CountTypesAsync()
    {
        string[] names = await NamesAsync("types");
        var intoLive = await reader.CountByTypeAsync(new End(Format.CommunityLabel, IsSource: false), names);
        var intoRetired = await reader.CountByTypeAsync(new End(Format.RetiredLabel, IsSource: false), names);
        Dictionary<string, TypeSample> types = [];
        foreach (string type in names)
        {
            long all = await reader.CountAsync(Statements.Of("count-types", label: null, type));
            long ours = intoLive.GetValueOrDefault(type) + intoRetired.GetValueOrDefault(type);
            if (all > ours) types[type] = new TypeSample(type, all, ours);
        }

        return types;
    }

    private async Task<Dictionary<string, long>> CountLabelsAsync(string[] names, Dictionary<string, long> ours)
    {
        Dictionary<string, long> counts = [];
        foreach (string label in names.Except(Format.OwnLabels))
        {
            long count = await reader.CountAsync(Statements.Of("count-label", label, type: null)) - ours.GetValueOrDefault(label);
            if (count > 0) counts[label] = count;
        }

        return counts;
    }

    // A name that cannot be quoted safely cannot be selected either.
    private async Task<string[]> NamesAsync(string statement) =>
        [.. (await reader.RowsAsync(Statements.Get(statement))).Select(row => row.Text("name")!).Where(Identifier.IsValid)];
}
