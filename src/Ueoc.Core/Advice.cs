namespace Ueoc.Core;

/// <summary>What to tell a user whose graph gave no communities, or only one.</summary>
internal static class Advice
{
    /// <summary>A notice, or null if the result speaks for itself.</summary>
    public static string? For(CoverSummary cover, DetectionOptions options) => cover switch
    {
        _ when options.Method != DetectionMethod.Local || cover.Edges == 0 => null,
        { Communities: 0 } when options.LeastSize > 3 =>
            $"No communities: no group of {options.LeastSize} or more is denser than in a random graph. Try a lower --min-size.",
        { Communities: 0 } =>
            "No communities: no group is denser than chance makes them in a random graph with the same degrees. "
                + "Try more of the graph, other relationships or weights; --method paper cuts any graph, whatever the evidence.",
        { Communities: 1 } when cover.Outliers * 2 > cover.Nodes => null,
        { Communities: 1 } when options.OfMainLevel is { Level: < 0 } or { Resolution: < 1 } =>
            "Only one community. Try a higher --level or --resolution.",
        { Communities: 1 } =>
            "Only one community: the graph is too dense or too even to divide. "
                + "Try --weight, or keep only the strongest edges; --method paper cuts any graph, whatever the evidence.",
        _ => null,
    };
}
