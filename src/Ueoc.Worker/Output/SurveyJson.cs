using Ueoc.Core;

namespace Ueoc.Worker.Output;

/// <summary>What <c>inspect --json</c> writes.</summary>
internal sealed class SurveyJson(GraphSurvey survey, List<Suggestion> suggestions)
{
    public IEnumerable<LabelRow> Labels => survey.OfLabels.Select(own => new LabelRow(own.Label, own.Count, own.Keys, own.Captions));

    public IReadOnlyList<TypeSurvey> Types => survey.OfTypes;

    public IEnumerable<PatternRow> Patterns =>
        survey.OfPatterns.Select(own => new PatternRow(own.Source, own.Type, own.Target, own.Count, own.IsEstimate));

    public IEnumerable<Hub> Hubs => SurveyText.HubsOf(survey);

    public IEnumerable<CommandRow> Commands => suggestions.Select(own => new CommandRow(own.Finds, own.Command, own.Arguments));

    internal sealed record LabelRow(string Label, long Count, IReadOnlyList<string> Keys, IReadOnlyList<string> Captions);

    internal sealed record PatternRow(string Source, string Type, string Target, long Count, bool Estimated);

    internal sealed record CommandRow(string Finds, string Command, IReadOnlyList<string> Arguments);
}
