using Ueoc.Core;
using Ueoc.Core.Files.Tables;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Surveying;

/// <summary>Finds a label's possible keys and captions, and its hubs, from a sample of its nodes.</summary>
internal sealed class LabelSurveyor(SurveyReader reader, Dictionary<string, long> counts)
{
    private const int MostKeys = 3, MostCaptions = 5;
    private const int SampledNodes = 1_000, CheckedKeys = 100_000, KeptKeys = 20_000;

    // A longer text is a description, and no name.
    private const int LongestName = 120;

    private static readonly string[] CaptionWords = ["name", "title", "label", "caption", "username", "email"];

    /// <param name="label">The label.</param>
    /// <param name="busiest">Its nodes that a sample of relationships met most.</param>
    public async Task<LabelSurvey> RunAsync(string label, long[] busiest)
    {
        var (nodes, _) = await reader.SampleAsync(Statements.Of("survey-nodes", label, type: null), Asking([]), SampledNodes);
        var properties = nodes.SelectMany(SurveyReader.PropertiesIn)
            .Where(property => property.Value is long or string { Length: <= LongestName })
            .GroupBy(property => property.Name, property => property.Value, (name, values) => new Property(name, [.. values]))
            .Where(property => Identifier.IsValid(property.Name) && !ColumnNames.IsTime(property.Name))
            .OrderBy(property => property.Name, StringComparer.Ordinal)
            .ToList();
        var keys = await KeysAsync(label, properties.Where(property => property.Different == nodes.Count));
        var captions = properties.Where(property => property.Example is string && 2 * property.Present >= nodes.Count && property.MostlyDiffers)
            .OrderBy(property => (CaptionRank(property.Name), ColumnNames.IsId(property.Name)))
            .Take(MostCaptions)
            .ToList();

        var (key, caption) = (keys.FirstOrDefault(), captions.FirstOrDefault());
        var asked = Asking([key, caption]);
        asked["nodes"] = nodes.Select(node => node.Integer("id")).Union(busiest).ToArray();
        var rows = await reader.RowsAsync(Statements.Of("survey-degrees", label: null, type: null), asked);
        var linked = rows.ToDictionary(row => row.Integer("id"));
        long limit = LabelSurvey.LimitFor(nodes.Select(node => linked.GetValueOrDefault(node.Integer("id"))?.Integer("degree") ?? 0));
        var hubs = linked.Values.Where(row => row.Integer("degree") > limit)
            .OrderByDescending(row => (row.Integer("degree"), -row.Integer("id")))
            .Take(LabelSurvey.MostHubs)
            .ToList();
        return new LabelSurvey
        {
            Label = label,
            Count = counts[label],
            Keys = keys.ConvertAll(own => own.Name),
            Captions = captions.ConvertAll(own => own.Name),
            HubLimit = limit,
            Hubs = hubs.ConvertAll(hub => new Hub
            {
                Node = TextOf(hub, key) ?? JsonValues.Text(hub["id"]),
                Label = label,
                Caption = TextOf(hub, caption),
                Edges = hub.Integer("degree"),
            }),
            IsSecondary = nodes.TrueForAll(node => node.List<string>("labels").Any(other => IsCommoner(other, label))),
            KeyValues = counts[label] <= KeptKeys && key?.Values.Length == counts[label]
                ? key.Values.Select(JsonValues.Text).ToHashSet()
                : null,
            ReadableCaption = captions.Find(own => own.IsReadable)?.Name,
            HasLabelledKeys = key?.Example is string example && NodeLabels.PrefixOf(example) == label,
        };
    }

    // One letter more than a name has shows that a text was cut.
    private static Values Asking(IEnumerable<Property?> properties) =>
        new() { ["properties"] = properties.OfType<Property>().Select(property => property.Name).ToArray(), ["letters"] = LongestName + 1 };

    private static string? TextOf(Values row, Property? property) =>
        SurveyReader.PropertiesIn(row).FirstOrDefault(own => own.Name == property?.Name).Value is (string or long) and var value
            ? JsonValues.Text(value)
            : null;

    private static int CaptionRank(string name) =>
        Array.FindIndex(CaptionWords, word => ColumnNames.Words(name).Contains(word)) is >= 0 and var rank ? rank : CaptionWords.Length;

    private bool IsCommoner(string label, string other) =>
        counts.TryGetValue(label, out long count) && (count > counts[other] || (count == counts[other] && string.CompareOrdinal(label, other) < 0));

    /// <summary>Names that differ among a thousand nodes often repeat among all, so the likeliest are checked on many more.</summary>
    private async Task<List<Property>> KeysAsync(string label, IEnumerable<Property> candidates)
    {
        var likeliest = candidates.OrderBy(key => (!ColumnNames.IsId(key.Name), CaptionRank(key.Name))).Take(MostKeys).ToList();
        if (likeliest.Count == 0) return [];
        var (rows, _) = await reader.SampleAsync(Statements.Of("survey-key", label, type: null), Asking(likeliest), CheckedKeys);
        var values = rows.ConvertAll(row => (List<object?>)row["values"]!);
        return
        [
            .. likeliest.Select((key, place) => new Property(key.Name, [.. values.Select(own => own[place]).OfType<object>()]))
                .Where(key => key.Different == values.Count),
        ];
    }

    /// <summary>A property in the sample, with those of its values that could name a node.</summary>
    private sealed record Property(string Name, object?[] Values)
    {
        public int Different { get; } = Values.Distinct().Count();

        public int Present => Values.Length;

        public object? Example => Values.FirstOrDefault();

        /// <summary>A code such as C12346 has digits, and no blank.</summary>
        public bool IsReadable => 2 * Values.OfType<string>().Count(text => text.Contains(' ', StringComparison.Ordinal)
            ? text.Any(char.IsLetter)
            : !text.Any(char.IsDigit)) > Present;

        public bool MostlyDiffers => 2 * Different > Present;
    }
}
