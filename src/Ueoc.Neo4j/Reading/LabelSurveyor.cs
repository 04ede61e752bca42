using Ueoc.Core;
using Ueoc.Core.Files.Tables;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>Finds a label's possible keys and captions, and its hubs, from a sample of its nodes.</summary>
internal sealed class LabelSurveyor(ITransaction transaction, Dictionary<string, long> counts, CancellationToken cancellation)
{
    private const int MostKeys = 3, MostCaptions = 5;

    // A longer text is a description, and no name.
    private const int LongestName = 120;

    private static readonly string[] CaptionWords = ["name", "title", "label", "caption", "username", "email"];

    /// <param name="label">The label.</param>
    /// <param name="busiest">Its nodes that a sample of relationships met most.</param>
    public async Task<LabelSurvey> RunAsync(string label, long[] busiest)
    {
        var nodes = await RowsAsync("survey-nodes", label, parameters: null);
        var properties = (await RowsAsync("survey-label-properties", label, parameters: null))
            .Select(row => new Property(row.Text("name")!, row.Integer("present"), row.Integer("different"), row["example"]))
            .Where(property => property.CouldName)
            .OrderBy(property => property.Name, StringComparer.Ordinal)
            .ToList();
        var keys = await KeysAsync(label, properties.Where(property => property.Different == nodes.Count));
        var captions = properties.Where(property => property.Example is string && 2 * property.Present >= nodes.Count && property.MostlyDiffers)
            .OrderBy(property => (CaptionRank(property.Name), ColumnNames.IsId(property.Name)))
            .Take(MostCaptions)
            .ToList();

        var degrees = await DegreesAsync([.. nodes.Select(node => node.Integer("id")).Union(busiest)]);
        long limit = LabelSurvey.LimitFor(nodes.Select(node => degrees.GetValueOrDefault(node.Integer("id"))));
        var hubs = degrees.Where(node => node.Value > limit).OrderByDescending(node => (node.Value, -node.Key)).Take(LabelSurvey.MostHubs).ToList();
        var names = await ValuesAsync(hubs.Select(hub => hub.Key), keys.FirstOrDefault());
        var hubCaptions = await ValuesAsync(hubs.Select(hub => hub.Key), captions.FirstOrDefault());
        return new LabelSurvey
        {
            Label = label,
            Count = counts[label],
            Keys = keys.ConvertAll(key => key.Name),
            Captions = captions.ConvertAll(caption => caption.Name),
            HubLimit = limit,
            Hubs = hubs.ConvertAll(hub => new Hub
            {
                Node = names.GetValueOrDefault(hub.Key) ?? JsonValues.Text(hub.Key),
                Label = label,
                Caption = hubCaptions.GetValueOrDefault(hub.Key),
                Edges = hub.Value,
            }),
            IsSecondary = nodes.TrueForAll(node => node.List<string>("labels").Any(other => IsCommoner(other, label))),
            HasLabelledKeys = keys is [{ Example: string example }, ..] && NodeLabels.PrefixOf(example) == label,
        };
    }

    private static int CaptionRank(string name) =>
        Array.FindIndex(CaptionWords, word => ColumnNames.Words(name).Contains(word)) is >= 0 and var rank ? rank : CaptionWords.Length;

    private bool IsCommoner(string label, string other) =>
        counts.TryGetValue(label, out long count) && (count > counts[other] || (count == counts[other] && string.CompareOrdinal(label, other) < 0));

    /// <summary>Names that differ among a thousand nodes often repeat among all, so the likeliest are checked on many more.</summary>
    private async Task<List<Property>> KeysAsync(string label, IEnumerable<Property> candidates)
    {
        List<Property> keys = [];
        foreach (var candidate in candidates.OrderBy(key => (!ColumnNames.IsId(key.Name), CaptionRank(key.Name))).Take(MostKeys))
        {
            var row = (await RowsAsync("survey-key", label, new Values { ["property"] = candidate.Name }))[0];
            if (row.Integer("different") == row.Integer("nodes")) keys.Add(candidate);
        }

        return keys;
    }

    private async Task<Dictionary<long, long>> DegreesAsync(long[] ids)
    {
        var rows = await transaction.RowsAsync(Statements.Get("survey-degrees"), new Values { ["nodes"] = ids }, cancellation);
        return rows.ToDictionary(row => row.Integer("id"), row => row.Integer("degree"));
    }

    private async Task<Dictionary<long, string>> ValuesAsync(IEnumerable<long> nodes, Property? property)
    {
        long[] ids = [.. nodes];
        if (property is null || ids.Length == 0) return [];
        var rows = await transaction.RowsAsync(Statements.Read(PropertyRules.Plain(property.Name)), new Values { ["nodes"] = ids }, cancellation);
        return rows.Where(row => row["value"] is string or long).ToDictionary(row => row.Integer("id"), row => JsonValues.Text(row["value"]));
    }

    private Task<List<Values>> RowsAsync(string statement, string label, Values? parameters) =>
        transaction.RowsAsync(Statements.Of(statement, label, type: null), parameters, cancellation);

    /// <summary>A property in the sample: how many nodes have it, how many values it has, and one of those.</summary>
    private sealed record Property(string Name, long Present, long Different, object? Example)
    {
        public bool CouldName => Example is long or string { Length: <= LongestName } && Identifier.IsValid(Name) && !ColumnNames.IsTime(Name);

        public bool MostlyDiffers => 2 * Different > Present;
    }
}
