using Ueoc.Core;

namespace Ueoc.Worker.Output;

/// <summary>An explanation as sentences for people.</summary>
internal static class Reasons
{
    private const int MostNamed = 8;

    public static void Describe(Explanation explanation, TextWriter output)
    {
        var levels = explanation.Communities.GroupBy(tie => tie.Level).ToList();
        string name = Wording.Printable(Wording.Labelled(explanation.Node, explanation.Label));
        if (explanation.Caption is { } caption && caption != explanation.Node) name += $" ({Wording.Printable(caption)})";
        string edges = Wording.Count(explanation.Edges, "edge");
        string communities = Wording.Count(explanation.Communities.Count, "community") + (levels.Count > 1 ? $" at {levels.Count} levels" : "");
        output.WriteLine(levels switch
        {
            [] when !explanation.IsMember => $"{name} is no member. {explanation.WhyOutlier}",
            _ when !explanation.IsMember => $"{name} is no member. It has {edges}, and counts as evidence for these communities.",
            [] when explanation.IsAdded => $"{name} is in no community yet. {explanation.WhyOutlier}",
            [] => $"{name} is an outlier. {explanation.WhyOutlier}",
            _ when explanation.HasGraphChanged => $"The last run put {name} in {communities}. Today it has {edges}.",
            _ => $"{name} has {edges} and is in {communities}.",
        });
        if (explanation.ExcludedFrom is { Count: > 0 } ids)
            output.WriteLine($"It is excluded from {(ids.Count == 1 ? "community" : "the communities")} {string.Join(", ", ids)}.");
        foreach (var tie in explanation.Communities)
            Describe(levels.Count > 1 ? $"Level {tie.Level}, community" : "Community", tie, explanation, output);
        if (explanation.Nearest is not { } nearest) return;
        Describe($"The nearest that it is not in: {(levels.Count > 1 ? $"level {nearest.Level}, " : "")}community", nearest, explanation, output);
        output.WriteLine($"  {explanation.WhyNotNearest}");
    }

    private static void Describe(string heading, Tie tie, Explanation explanation, TextWriter output)
    {
        string caption = tie.Caption is null ? "" : $" \"{Wording.Printable(tie.Caption)}\"";
        string group = tie.Group is null ? "" : $", the group {Wording.Quote(tie.Group)}";
        string marks = (tie.IsPrimary ? ", primary" : "") + (tie.IsPinned ? ", pinned" : "");
        output.WriteLine($"\n{heading} {tie.Id}{caption}{group}, {Wording.Count(tie.Size, "member")}{marks}");
        var labels = tie.Labels.OrderByDescending(label => label.Value).Select(label => $"{label.Value:N0} {Wording.Printable(label.Key)}");
        if (tie.Labels.Count > 0) output.WriteLine($"  Made of: {string.Join(", ", labels)}");
        bool isStored = explanation is { HasGraphChanged: true, IsMember: true } && tie != explanation.Nearest;
        if (isStored)
            output.WriteLine($"  Strength {tie.Strength:0.00}, as stored.{(tie.Neighbours.Count == 0 ? " Today it has no edges there." : "")}");
        if (tie.Neighbours.Count == 0) return;
        string share = $"{tie.Neighbours.Count:N0} of {explanation.Edges:N0}";
        string evidence = tie.Evidence is not { } nats ? ""
            : explanation.HasGraphChanged ? $". Evidence today: {nats:0.0} nats"
            : $", evidence {nats:0.0} nats";
        output.WriteLine(explanation.HasGraphChanged
            ? $"  Edges there today: {share}, which is {tie.StrengthToday * 100:0}% by weight{evidence}."
            : $"  Edges there: {share}. Strength {tie.Strength:0.00}{evidence}.");
        string names = string.Join(", ", tie.Neighbours.Take(MostNamed).Select(Name));
        output.WriteLine($"  Neighbours: {names}{(tie.Neighbours.Count > MostNamed ? $" and {tie.Neighbours.Count - MostNamed:N0} more" : "")}");
    }

    // Without a caption, a name may be a bare number.
    private static string Name((string Node, string? Label, string? Caption, double Weight) neighbour) =>
        Wording.Printable(
            neighbour.Caption is { } caption && !caption.All(char.IsAsciiDigit) ? caption : Wording.Labelled(neighbour.Node, neighbour.Label))
        + (neighbour.Weight == 1 ? "" : $" ({neighbour.Weight:G4})");
}
