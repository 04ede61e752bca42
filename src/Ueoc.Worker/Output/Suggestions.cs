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
    private readonly List<Pattern> _all, _patterns;
    private readonly string? _member;

    /// <param name="survey">What there is.</param>
    /// <param name="member">The label to tag, if the user has said.</param>
    public Suggestions(GraphSurvey survey, string? member)
    {
        _labels = survey.OfLabels.ToDictionary(label => label.Label);
        _types = survey.OfTypes.ToDictionary(type => type.Type);
        _member = member;
        _all = [.. survey.OfPatterns];
        _patterns = _all.FindAll(pattern => EndsOf(pattern).All(IsWanted));
        if (member is null || _patterns.Exists(pattern => EndsOf(pattern).Contains(member))) return;
        string[] linked = [.. _all.SelectMany(EndsOf).Distinct().Where(label => label.Length > 0)];
        throw new InputException(
            $"--members names {Wording.Quote(member)}, which is not among the labels that have relationships: {Wording.List(linked)}."
            + Wording.Suggestion(member, linked));
    }

    /// <param name="connection">The flags that reach the database.</param>
    public List<Suggestion> ToRun(string[] connection) =>
    [
        .. Ideas(canSelect: true).Select(idea => new Suggestion(
            Describe(idea),
            ["run", .. connection, .. Selection(idea), .. Keys(idea), .. Captions(idea), .. Weight(idea), .. Rules(idea), "--dry-run"])),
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

    private static string Entry(string label, string property) =>
        label.Length > 0 || property.Contains('=', StringComparison.Ordinal) ? $"{label}={property}" : property;

    private static long EdgesOf(IEnumerable<Pattern> patterns) => patterns.Sum(pattern => pattern.Count);

    /// <summary>A label is left out if another selects its nodes too, or if it is another tool's result.</summary>
    private bool IsWanted(string label)
    {
        bool isResult = label == "__Community__"
            || (label == "Community" && _all.Exists(own => own.Type is "IN_COMMUNITY" or "HAS_MEMBER" && EndsOf(own).Contains(label)));
        return label == _member || !(isResult || _labels.GetValueOrDefault(label)?.IsSecondary == true);
    }

    /// <summary>The types are named only if the labels alone would select more.</summary>
    private IEnumerable<string> Selection(Idea idea)
    {
        bool areAllNodes = idea.Labels.Contains("");
        bool needsTypes = areAllNodes || _types.Values.Any(type => type.Unexplained > 0 && !idea.Types.Contains(type.Type))
            || _all.Exists(pattern => EndsOf(pattern).All(idea.Labels.Contains) && !idea.Types.Contains(pattern.Type));
        return [.. Each("--label", areAllNodes ? [] : idea.Labels), .. Each("--type", needsTypes ? idea.Types : [])];
    }

    /// <summary>The labels that are linked to themselves or share others with their like, by their edges; then everything.</summary>
    private IEnumerable<Idea> Ideas(bool canSelect)
    {
        if (_patterns.Count == 0) return [];
        var everything = new Idea(_patterns, Member: null);
        if (everything.Labels.Length == 1) return [everything];

        var alike = _patterns.Where(pattern => canSelect && pattern.Source == pattern.Target && pattern.Source.Length > 0)
            .GroupBy(pattern => pattern.Source, (_, own) => new Idea([.. own], Member: null))
            .FirstOrDefault(idea => _member is null || idea.Labels[0] == _member);
        var subjects = _member is null ? Subjects() : [_member];
        var ideas = subjects.Select(label => new Idea(canSelect ? LinkedTo(label) : _patterns, label)).Where(idea => idea.Labels.Length > 1).ToList();
        if (alike is not null) ideas.Insert(ideas.TakeWhile(idea => EdgesOf(Across(idea.Member!)) > EdgesOf(alike.Patterns)).Count(), alike);
        if (_member is null) return ideas.Take(Most - 1).Append(everything);

        // Each neighbouring label by itself may tell another story.
        var narrower = Across(_member).GroupBy(pattern => pattern.Source == _member ? pattern.Target : pattern.Source)
            .Select(own => new Idea([.. own], _member))
            .Where(idea => canSelect && idea.Patterns.Count < ideas.Max(wider => wider.Patterns.Count));
        return ideas.Concat(narrower).Take(Most);
    }

    private List<Pattern> Across(string label) => _patterns.FindAll(pattern => pattern.Source != pattern.Target && EndsOf(pattern).Contains(label));

    /// <summary>The labels whose nodes share others. Relationships mostly start at the subject, as from a customer to an order.</summary>
    private IEnumerable<string> Subjects()
    {
        // With fewer nodes than the smallest community has, a label is no subject.
        var labels = _labels.Values.Where(label => label.Count >= new DetectionOptions().LeastSize && label.Label.Length > 0)
            .Select(label => (label.Label, label.Count, Patterns: Across(label.Label)))
            .Where(label => label.Patterns.Count > 0);

        // Nodes that each have one owner, as orders do, only lead from it to what it shares.
        return labels
            .OrderBy(label => label.Patterns.Exists(own => own.Target == label.Label && Math.Abs(own.Count - label.Count) <= label.Count / 50))
            .ThenByDescending(label => EdgesOf(label.Patterns.Where(pattern => pattern.Source == label.Label)))
            .ThenByDescending(label => EdgesOf(label.Patterns))
            .Select(label => label.Label);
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

    // A node that is left out gets no community, so no label that is tagged has a limit.
    private IEnumerable<LabelSurvey> WithHubs(Idea idea) => Surveyed(idea.Labels.Except(idea.Tagged)).Where(label => label.Hubs.Count > 0);

    private IEnumerable<LabelSurvey> Surveyed(IEnumerable<string> labels) => labels.Select(_labels.GetValueOrDefault).OfType<LabelSurvey>();

    private IEnumerable<string> Rules(Idea idea)
    {
        var limits = WithHubs(idea).Select(label =>
            string.Create(CultureInfo.InvariantCulture, $"{label.Label}{(label.Label.Length > 0 ? "=" : "")}{label.HubLimit}"));
        return [.. Each("--members", idea.Member is null ? [] : [idea.Member]), .. Each("--max-degree", limits)];
    }

    /// <summary>Keys are given only if every tagged label has one. Without, nodes go by their internal ids.</summary>
    private IEnumerable<string> Keys(Idea idea)
    {
        var keyed = Nameable(idea.Labels).Where(label => label.Keys.Count > 0).ToList();
        if (idea.Tagged.Except(keyed.Select(label => label.Label)).Any()) return [];
        var values = keyed.SelectMany(label => label.KeyValues ?? (IEnumerable<string>)[]);
        bool areApart = keyed.TrueForAll(label => label.HasLabelledKeys) || values.Distinct().Count() == keyed.Sum(label => label.Count);
        bool isOneEnough = keyed.Count == idea.Labels.Length && keyed.TrueForAll(label => label.Keys[0] == keyed[0].Keys[0])
            && (keyed.Count == 1 || areApart);
        return Each("--key", isOneEnough ? [Entry("", keyed[0].Keys[0])] : keyed.Select(label => Entry(label.Label, label.Keys[0])));
    }

    /// <summary>Members are best described by what they share: the label with readable names that most edges lead to.</summary>
    private IEnumerable<string> Captions(Idea idea)
    {
        var readable = Nameable(idea.Labels).Where(label => label.ReadableCaption is not null).ToList();
        var evidence = readable.Where(label => !idea.Tagged.Contains(label.Label))
            .MaxBy(label => EdgesOf(idea.Patterns.Where(pattern => EndsOf(pattern).Contains(label.Label))));
        if (evidence is not null) readable = [evidence];
        bool isOneEnough = readable.Count == idea.Labels.Length && readable.TrueForAll(label => label.ReadableCaption == readable[0].ReadableCaption);
        return Each("--caption", readable.Select(label => Entry(isOneEnough ? "" : label.Label, label.ReadableCaption!)).Distinct());
    }

    private IEnumerable<LabelSurvey> Nameable(string[] labels) =>
        Surveyed(labels).Where(label => !label.Label.Contains('=', StringComparison.Ordinal));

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

        public string[] Tagged => Member is null ? Labels : [Member];
    }
}
