using Ueoc.Core;
using Ueoc.Core.Files.Tables;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Surveying;

/// <summary>What is known of one type of relationship: the counts that the server keeps, and the relationships that were seen.</summary>
/// <param name="type">The type.</param>
/// <param name="all">How many relationships have it.</param>
/// <param name="ours">How many of those lead to Ueoc's communities.</param>
internal sealed class TypeSample(string type, long all, long ours)
{
    private readonly HashSet<long> _seen = [];
    private readonly Dictionary<End, long> _seenAt = [];
    private readonly Dictionary<(string Source, string Target), long> _seenBetween = [];
    private readonly Dictionary<string, (double Least, double Most)> _ranges = [];
    private long _seenAtOurNodes;

    public string Type => type;

    public long Count => all - ours - _seenAtOurNodes;

    public bool IsWhole => _seen.Count >= all - ours;

    /// <summary>The server's count at each label, which includes Ueoc's own relationships.</summary>
    public Dictionary<End, long> CountAt { get; } = [];

    public long SeenAt(End end) => _seenAt.GetValueOrDefault(end);

    /// <summary>For nodes without a label, which the server does not count, it is the least that there can be.</summary>
    public long ExpectedAt(End end) => end.Label.Length > 0
        ? CountAt.GetValueOrDefault(end)
        : all - CountAt.Where(other => other.Key.IsSource == end.IsSource).Sum(other => other.Value);

    /// <summary>Notes a row of survey-edges, unless it was seen before or is at one of Ueoc's nodes.</summary>
    public bool TryAdd(Values row, string[] sources, string[] targets)
    {
        if (!_seen.Add(row.Integer("id"))) return false;
        if (sources.Concat(targets).Any(Format.OwnLabels.Contains))
        {
            _seenAtOurNodes++;
            return false;
        }

        foreach (string source in sources) Increment(_seenAt, new End(source, IsSource: true));
        foreach (string target in targets) Increment(_seenAt, new End(target, IsSource: false));
        foreach (var pair in sources.SelectMany(source => targets.Select(target => (source, target)))) Increment(_seenBetween, pair);
        foreach (var (name, value) in SurveyReader.PropertiesIn(row))
        {
            // One value that is no number makes the whole range NaN.
            double number = value as double? ?? value as long? ?? double.NaN;
            var (least, most) = _ranges.GetValueOrDefault(name, (number, number));
            _ranges[name] = (Math.Min(least, number), Math.Max(most, number));
        }

        return true;
    }

    /// <param name="sharedLabels">The labels that Ueoc's communities have too, so that their counts prove nothing.</param>
    public List<Pattern> Patterns(ICollection<string> sharedLabels)
    {
        var ends = CountAt.Keys.Union(_seenAt.Keys).ToLookup(end => end.IsSource);
        return [.. ends[true].SelectMany(source => ends[false].Select(target => Between(source, target, IsCounted(source) && IsCounted(target))))
            .OfType<Pattern>()];

        bool IsCounted(End end) => end.Label.Length > 0 ? !sharedLabels.Contains(end.Label) : ExpectedAt(end) == all;
    }

    public TypeSurvey Survey(List<Pattern> patterns)
    {
        string[] weights = [.. _ranges.Keys.Where(MayBeWeight).Order(StringComparer.Ordinal)];
        return new TypeSurvey
        {
            Type = type,
            Count = Count,
            Weights = [.. weights.OrderBy(name => (name != "weight", !ColumnNames.IsSignedMeasure(name)))],
            Signed = Array.FindAll(weights, name => _ranges[name].Least < 0),
            Unexplained = Math.Max(0, Count - patterns.Sum(pattern => pattern.Count)),
        };
    }

    private static void Increment<T>(Dictionary<T, long> counts, T key)
        where T : notnull => counts[key] = counts.GetValueOrDefault(key) + 1;

    /// <summary>
    /// Each relationship has the source, the target, both or neither. The counts at the two ends leave one of these four numbers
    /// free, and none can be less than what was seen of it. Where those bounds meet, the count is proved.
    /// </summary>
    private Pattern? Between(End source, End target, bool isCounted)
    {
        long seen = _seenBetween.GetValueOrDefault((source.Label, target.Label));
        var (atSource, atTarget) = (ExpectedAt(source), ExpectedAt(target));
        var (least, most) = (seen, seen + Math.Max(0, all - ours - _seen.Count));
        if (isCounted && !IsWhole)
        {
            long seenAtNeither = _seen.Count - SeenAt(source) - SeenAt(target) + seen;
            least = Math.Max(seen, atSource + atTarget - all + seenAtNeither);
            most = seen + Math.Min(atSource - SeenAt(source), atTarget - SeenAt(target));
        }

        // Counts that were taken one after another in a busy database can seem to prove a few.
        if (seen == 0 && 2 * least <= Math.Max(0, Math.Min(atSource, atTarget))) return null;
        double bySource = (double)atSource * (all - ours) / all * seen / Math.Max(1, SeenAt(source));
        double byTarget = (double)atTarget * seen / Math.Max(1, SeenAt(target));
        long count = Math.Clamp((long)Math.Ceiling(Math.Max(bySource, byTarget)), least, Math.Max(least, most));
        return new Pattern { Source = source.Label, Type = type, Target = target.Label, Count = count, IsEstimate = least != most };
    }

    private bool MayBeWeight(string name) =>
        _ranges[name] is var (least, most) && double.IsFinite(most - least) && least < most && most > 0
        && Identifier.IsValid(name) && !ColumnNames.IsTime(name) && !ColumnNames.IsId(name) && !ColumnNames.IsDistance(name)
        && (ColumnNames.IsMeasure(name) || !Cells.AreTimes(least, most));
}
