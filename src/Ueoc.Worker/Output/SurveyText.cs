using Ueoc.Core;

namespace Ueoc.Worker.Output;

/// <summary>A survey as tables for people.</summary>
internal static class SurveyText
{
    private const int MostRows = 40;

    public static void Describe(GraphSurvey survey, List<Suggestion> suggestions, bool isDatabase, TextWriter output)
    {
        var weights = survey.OfTypes.ToDictionary(type => type.Type, type => type.Weights);
        var unexplained = survey.OfTypes.Where(type => type.Unexplained > 0).ToList();
        int columns = isDatabase ? int.MaxValue : 2;
        Table(["Pattern", "Count", "Could be its weight"], columns, survey.OfPatterns, pattern =>
            [pattern.Describe(), $"{(pattern.IsEstimate ? "about " : "")}{pattern.Count:N0}", List(weights[pattern.Type])]);
        Table(["Type whose patterns do not add up", "Count", "In no pattern above"], int.MaxValue, unexplained, type =>
            [Wording.Printable(type.Type), $"{type.Count:N0}", $"about {type.Unexplained:N0}"]);
        Table(["Label", "Count", "Could be its key", "Could be its caption"], columns, survey.OfLabels, label =>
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

    public static IEnumerable<Hub> HubsOf(GraphSurvey survey) =>
        survey.OfLabels.Where(label => !label.IsSecondary).SelectMany(label => label.Hubs).OrderByDescending(hub => hub.Edges);

    private static string List(IEnumerable<string> names) => string.Join(", ", names.Select(Wording.Printable));
}
