using Ueoc.Core;

namespace Ueoc.Worker.Output;

/// <summary>A survey as JSON for programs, and as tables for people.</summary>
internal static class SurveyText
{
    private const int MostRows = 40;

    public static Values Of(GraphSurvey survey, List<Suggestion> suggestions) => new()
    {
        ["labels"] = survey.Labels.Select(label => new Values
        {
            ["label"] = label.Label,
            ["count"] = label.Count,
            ["keys"] = label.Keys,
            ["captions"] = label.Captions,
        }),
        ["types"] = survey.Types.Select(type => new Values { ["type"] = type.Type, ["count"] = type.Count, ["weights"] = type.Weights }),
        ["patterns"] = survey.Patterns.Select(pattern => new Values
        {
            ["source"] = pattern.Source,
            ["type"] = pattern.Type,
            ["target"] = pattern.Target,
            ["count"] = pattern.Count,
            ["estimated"] = pattern.IsEstimate,
        }),
        ["hubs"] = HubsOf(survey).Select(Summary.Of),
        ["commands"] = suggestions.Select(suggestion => new Values
        {
            ["finds"] = suggestion.Finds,
            ["command"] = suggestion.Command,
            ["arguments"] = suggestion.Arguments,
        }),
    };

    public static void Describe(GraphSurvey survey, List<Suggestion> suggestions, bool isDatabase, TextWriter output)
    {
        var weights = survey.Types.ToDictionary(type => type.Type, type => type.Weights);
        int columns = isDatabase ? int.MaxValue : 2;
        Table(["Pattern", "Count", "Could be its weight"], columns, survey.Patterns, pattern =>
            [pattern.Describe(), $"{(pattern.IsEstimate ? "about " : "")}{pattern.Count:N0}", List(weights[pattern.Type])]);
        Table(["Label", "Count", "Could be its key", "Could be its caption"], columns, survey.Labels, label =>
            [label.Label.Length == 0 ? "(none)" : Wording.Printable(label.Label), $"{label.Count:N0}", List(label.Keys), List(label.Captions)]);
        Table(["Far more edges than others of its label", "Edges"], columns, [.. HubsOf(survey)], hub =>
            [Wording.Printable(Wording.Labelled(hub.Caption ?? hub.Node, hub.Label)), $"{hub.Edges:N0}"]);

        if (suggestions.Count == 0)
            output.WriteLine(isDatabase ? "The database has no relationships. ueoc load puts a file into it." : "The file has no edges.");
        else
            output.WriteLine(isDatabase ? "Try one of these. Without --dry-run it writes the communities." : "Try one of these.");
        foreach (var suggestion in suggestions) output.WriteLine($"\n# {suggestion.Finds}\n{Wording.Printable(suggestion.Command)}");

        void Table<T>(string[] heading, int mostColumns, IReadOnlyList<T> items, Func<T, object?[]> cellsOf)
        {
            if (items.Count == 0) return;
            var rows = items.Take(MostRows).Select(item => cellsOf(item).Take(mostColumns).ToArray());
            foreach (string line in TextTable.Lines([.. heading.Take(mostColumns)], rows)) output.WriteLine(line);
            if (items.Count > MostRows) output.WriteLine($"and {items.Count - MostRows:N0} more, which --json lists");
            output.WriteLine();
        }
    }

    private static IEnumerable<Hub> HubsOf(GraphSurvey survey) =>
        survey.Labels.Where(label => !label.IsSecondary).SelectMany(label => label.Hubs).OrderByDescending(hub => hub.Edges);

    private static string List(IEnumerable<string> names) => string.Join(", ", names.Select(Wording.Printable));
}
