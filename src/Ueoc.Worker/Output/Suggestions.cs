using System.Globalization;
using Ueoc.Core;
using Ueoc.Core.Files.Tables;
using Ueoc.Worker.Flags;

namespace Ueoc.Worker.Output;

/// <summary>A command to start with, and a line on what it would find.</summary>
internal sealed record Suggestion(string Finds, string[] Arguments)
{
    /// <summary>As a POSIX shell takes it.</summary>
    public string Command => string.Join(' ', Arguments.Select(Quoted).Prepend("ueoc"));

    private static string Quoted(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_=./:+".Contains(letter, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}

/// <summary>Works out from a survey which selections are worth trying.</summary>
internal sealed class Suggestions
{
    private const int Most = 3;

    private readonly Dictionary<string, LabelSurvey> _labels;
    private readonly Dictionary<string, TypeSurvey> _types;
    private readonly List<Pattern> _patterns;

    public Suggestions(GraphSurvey survey)
    {
        _labels = survey.OfLabels.ToDictionary(label => label.Label);
        _types = survey.OfTypes.ToDictionary(type => type.Type);
        _patterns = [.. survey.OfPatterns.Where(pattern => !EndsOf(pattern).Any(label => _labels.GetValueOrDefault(label)?.IsSecondary == true))];
    }

    /// <param name="connection">The flags that reach the database.</param>
    public List<Suggestion> ToRun(string[] connection) =>
    [
        .. Ideas(canSelect: true).Select(idea => new Suggestion(
            Describe(idea),
            ["run", .. connection, .. Selection(idea), .. Keys(idea), .. Weight(idea), .. Rules(idea), "--dry-run"])),
    ];

    /// <param name="file">The file, and the flags that read it.</param>
    public List<Suggestion> ToDetect(string[] file) =>
        [.. Ideas(canSelect: false).Select(idea => new Suggestion(Describe(idea), ["detect", .. file, .. Rules(idea), "-o", "memberships.csv"]))];

    private static string[] EndsOf(Pattern pattern) => [pattern.Source, pattern.Target];

    private static IEnumerable<string> Each(string flag, IEnumerable<string> values) => values.SelectMany(value => Flag.Spell(flag, value));

    private static string Names(IEnumerable<string> names) => names.Select(Wording.Printable).ToArray() switch
    {
        { Length: > 5 } many => $"{string.Join(", ", many[..4])} and {many.Length - 4} more",
        [_, .., var last] several => $"{string.Join(", ", several[..^1])} and {last}",
        var few => string.Concat(few),
    };

    private static IEnumerable<string> Selection(Idea idea) =>
        [.. Each("--label", idea.Labels.Contains("") ? [] : idea.Labels), .. Each("--type", idea.Types)];

    /// <summary>The one label linked to itself and the one that shares others with its like, by their edges; then everything.</summary>
    private IEnumerable<Idea> Ideas(bool canSelect)
    {
        if (_patterns.Count == 0) return [];
        var everything = new Idea(_patterns, Member: null);
        if (everything.Labels.Length == 1) return [everything];

        var alike = _patterns.Where(pattern => canSelect && pattern.Source == pattern.Target && pattern.Source.Length > 0)
            .GroupBy(pattern => pattern.Source, (_, own) => new Idea([.. own], Member: null))
            .Take(1)
            .ToList();
        var sharing = Subjects().Select(label => new Idea(canSelect ? LinkedTo(label) : _patterns, label)).ToList();
        var likeliest = alike.Concat(sharing.Take(1)).OrderByDescending(idea => idea.Member is null ? idea.Edges : idea.EdgesAcross);
        return likeliest.Concat(sharing.Skip(1)).Take(Most - 1).Append(everything);
    }

    /// <summary>The labels whose nodes share others. Relationships mostly start at the subject, as from a customer to an order.</summary>
    private IEnumerable<string> Subjects()
    {
        var across = _patterns.FindAll(pattern => pattern.Source != pattern.Target);
        var labels = across.SelectMany(EndsOf).Distinct().Where(label => label.Length > 0 && CanShare(label));
        return labels.OrderBy(label => across.Exists(pattern => pattern.Target == label))
            .ThenByDescending(label => across.Where(pattern => EndsOf(pattern).Contains(label)).Sum(pattern => pattern.Count));

        // With fewer nodes than the smallest community has, a label is no subject.
        bool CanShare(string label) => _labels.GetValueOrDefault(label)?.Count >= new DetectionOptions().LeastSize;
    }

    /// <summary>The patterns up to two steps from a label, as products are from customers by way of their orders.</summary>
    private List<Pattern> LinkedTo(string label)
    {
        var near = _patterns.Where(pattern => EndsOf(pattern).Contains(label)).SelectMany(EndsOf).ToHashSet();
        return _patterns.FindAll(pattern => near.Overlaps(EndsOf(pattern)));
    }

    private string Describe(Idea idea)
    {
        string by = idea.Types is [""] ? "" : $", by {Names(idea.Types)}";
        string found = idea switch
        {
            { Member: { } member } =>
                $"Groups of {Names([member])} nodes that share {Names(idea.Labels.Except([member, ""]).DefaultIfEmpty("other"))} nodes",
            { Labels: [{ Length: > 0 } only] } => $"Groups of {Names([only])} nodes that are closely linked{by}",
            _ when idea.Labels.Contains("") => $"Groups of nodes that are closely linked{by}",
            _ => $"Mixed groups of {Names(idea.Labels)} nodes{by}",
        };
        return found + (WithHubs(idea).Any() ? ", without the hubs." : ".");
    }

    private IEnumerable<LabelSurvey> WithHubs(Idea idea) => Surveyed(idea.Labels).Where(label => label.Hubs.Count > 0);

    private IEnumerable<LabelSurvey> Surveyed(IEnumerable<string> labels) => labels.Select(_labels.GetValueOrDefault).OfType<LabelSurvey>();

    private IEnumerable<string> Rules(Idea idea)
    {
        var limits = WithHubs(idea).Select(label =>
            string.Create(CultureInfo.InvariantCulture, $"{label.Label}{(label.Label.Length > 0 ? "=" : "")}{label.HubLimit}"));
        return [.. Each("--members", idea.Member is null ? [] : [idea.Member]), .. Each("--max-degree", limits)];
    }

    /// <summary>A key is given only if every label has one. Without, nodes go by their internal ids.</summary>
    private IEnumerable<string> Keys(Idea idea)
    {
        var labels = Surveyed(idea.Labels).Where(label => !label.Label.Contains('=', StringComparison.Ordinal)).ToList();
        bool haveKeys = labels.Count == idea.Labels.Length && labels.TrueForAll(label => label.Keys.Count > 0);
        bool shareKey = haveKeys && labels.TrueForAll(label => label.HasLabelledKeys && label.Keys[0] == labels[0].Keys[0]);
        var keys = !haveKeys ? [] : shareKey ? [Entry("", labels[0].Keys[0])] : labels.Select(label => Entry(label.Label, label.Keys[0]));
        var captioned = labels.Where(label => label.Captions.Count > 0 && !(haveKeys && label.Captions[0] == label.Keys[0]) && IsShown(label));
        return [.. Each("--key", keys), .. Each("--caption", captioned.Select(label => Entry(label.Label, label.Captions[0])))];

        bool IsShown(LabelSurvey label) => idea.Member is null || idea.Member == label.Label;

        string Entry(string label, string property) =>
            (idea.Labels.Length == 1 || label.Length == 0)
                ? (property.Contains('=', StringComparison.Ordinal) ? $"={property}" : property)
                : $"{label}={property}";
    }

    /// <summary>A weight is given only if it is named as one, and all the types have it. Otherwise it would drown those that do not.</summary>
    private IEnumerable<string> Weight(Idea idea)
    {
        var types = Array.ConvertAll(idea.Types, type => _types[type]);
        string? weight = types[0].Weights.FirstOrDefault(name =>
            ColumnNames.IsSignedMeasure(name) && Array.TrueForAll(types, type => type.Weights.Contains(name)));
        if (weight is null) return [];
        return [.. Flag.Spell("--weight", weight), .. Each("--min-weight", types.Any(type => type.Signed.Contains(weight)) ? ["0"] : [])];
    }

    /// <summary>Some patterns to read, and the label that alone gets memberships, if one does.</summary>
    private sealed record Idea(List<Pattern> Patterns, string? Member)
    {
        public string[] Labels { get; } = [.. Patterns.SelectMany(EndsOf).Distinct()];

        public string[] Types { get; } = [.. Patterns.Select(pattern => pattern.Type).Distinct()];

        public long Edges => Patterns.Sum(pattern => pattern.Count);

        public long EdgesAcross => Patterns.Where(pattern => pattern.Source != pattern.Target).Sum(pattern => pattern.Count);
    }
}
