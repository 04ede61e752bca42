using Ueoc.Core;
using Ueoc.Core.Files.Tables;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>
/// Finds out what a database holds. It asks for counts that the server keeps, and for samples, so its time hardly grows
/// with the data.
/// </summary>
internal sealed class Surveyor(ITransaction transaction, CancellationToken cancellation)
{
    // How many of a label's busiest nodes in the sample have their edges counted.
    private const int HubCandidates = 50;

    private readonly HashSet<string> _typesThatWeUse = [];

    public async Task<GraphSurvey> RunAsync()
    {
        var sample = await EdgeSample.ReadAsync(transaction, await CountTypesAsync(), cancellation);
        List<TypeSurvey> types = [];
        List<Pattern> patterns = [];
        foreach (var (type, count) in sample.Counts)
        {
            types.Add(await SurveyTypeAsync(type, count));
            patterns.AddRange(await PatternsOfAsync(type, sample));
        }

        var labelCounts = await CountLabelsAsync();
        var surveyor = new LabelSurveyor(transaction, labelCounts, cancellation);
        var busiest = sample.BusiestNodes(HubCandidates);
        List<LabelSurvey> labels = [];
        foreach (string label in labelCounts.Keys) labels.Add(await surveyor.RunAsync(label, [.. busiest[label]]));
        return GraphSurvey.Of(labels, types, patterns);
    }

    private async Task<Dictionary<string, long>> CountTypesAsync()
    {
        var counts = new Dictionary<string, long>();
        foreach (string type in await NamesAsync("types"))
        {
            long all = await CountAsync("count-types", label: null, type);
            long ours = await CountAsync("count-types-into", Format.CommunityLabel, type)
                + await CountAsync("count-types-into", Format.RetiredLabel, type);
            if (ours > 0) _typesThatWeUse.Add(type);
            if (all > ours) counts[type] = all - ours;
        }

        return counts;
    }

    private async Task<Dictionary<string, long>> CountLabelsAsync()
    {
        var rows = await transaction.RowsAsync(Statements.Get("count-community-labels"), null, cancellation);
        var ours = rows.ToDictionary(row => row.Text("name")!, row => row.Integer("count"));
        var counts = new Dictionary<string, long>();
        foreach (string label in (await NamesAsync("labels")).Except(Format.OwnLabels))
        {
            long count = await CountAsync("count-label", label, type: null) - ours.GetValueOrDefault(label);
            if (count > 0) counts[label] = count;
        }

        return counts;
    }

    /// <summary>The server counts a type with a label at one end. That is the pattern's count if the other end has no choice of label.</summary>
    private async Task<List<Pattern>> PatternsOfAsync(string type, EdgeSample sample)
    {
        var fair = sample.FairOf(type);
        var inFair = fair.SelectMany(edge => edge.LabelPairs).CountBy(pair => pair).ToDictionary();
        var seen = sample.AllOf(type).ToList();
        List<Pattern> patterns = [];
        foreach (var (source, target) in seen.SelectMany(edge => edge.LabelPairs).Distinct())
        {
            bool hasOneSource = seen.TrueForAll(edge => !edge.Target.Labels.Contains(target) || edge.Source.Labels.Contains(source));
            bool hasOneTarget = seen.TrueForAll(edge => !edge.Source.Labels.Contains(source) || edge.Target.Labels.Contains(target));
            long? known = sample.IsWhole(type) ? inFair[(source, target)]
                : hasOneSource && IsCounted(target) ? await CountAsync("count-types-into", target, type)
                : hasOneTarget && IsCounted(source) ? await CountAsync("count-types", source, type)
                : null;
            long estimate = Math.Max(1, sample.Counts[type] * inFair.GetValueOrDefault((source, target)) / Math.Max(1, fair.Count));
            patterns.Add(new Pattern { Source = source, Type = type, Target = target, Count = known ?? estimate, IsEstimate = known is null });
        }

        return patterns;

        bool IsCounted(string label) => Identifier.IsValid(label) && !_typesThatWeUse.Contains(type);
    }

    private async Task<TypeSurvey> SurveyTypeAsync(string type, long count)
    {
        var properties = await transaction.RowsAsync(Statements.Of("survey-type-properties", label: null, type), null, cancellation);
        List<string> weights = [];
        List<string> signed = [];
        foreach (string name in properties.Where(MayBeWeight).Select(row => row.Text("name")!).Order(StringComparer.Ordinal))
        {
            var parameters = new Values { ["property"] = name };
            var row = (await transaction.RowsAsync(Statements.Of("survey-type-values", label: null, type), parameters, cancellation))[0];
            double[] values = [.. row.List<object>("given").Select(value => value as double? ?? value as long? ?? double.NaN)];
            if (values.Length == 0 || !values.All(double.IsFinite) || values.Max() <= 0) continue;
            if (!ColumnNames.IsMeasure(name) && WeightColumn.AreTimes(values.Min(), values.Max())) continue;
            weights.Add(name);
            if (values.Min() < 0) signed.Add(name);
        }

        var likeliestFirst = weights.OrderBy(name => (name != "weight", !ColumnNames.IsSignedMeasure(name)));
        return new TypeSurvey { Type = type, Count = count, Weights = [.. likeliestFirst], Signed = signed };

        static bool MayBeWeight(Values row) =>
            row["example"] is long or double && row.Integer("different") > 1 && row.Text("name") is { } name && Identifier.IsValid(name)
            && !ColumnNames.IsTime(name) && !ColumnNames.IsId(name) && !ColumnNames.IsDistance(name);
    }

    // A name that cannot be quoted safely cannot be selected either.
    private async Task<IEnumerable<string>> NamesAsync(string statement) =>
        (await transaction.RowsAsync(Statements.Get(statement), null, cancellation)).Select(row => row.Text("name")!).Where(Identifier.IsValid);

    private Task<long> CountAsync(string statement, string? label, string? type) =>
        transaction.CountAsync(Statements.Of(statement, label, type), null, cancellation);
}
