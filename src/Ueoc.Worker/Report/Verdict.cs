using Ueoc.Core;

namespace Ueoc.Worker.Report;

/// <summary>How strong a graph's structure is, in a few words and then in a sentence.</summary>
internal sealed record Verdict(string Headline, string Reason)
{
    private const double Strong = 0.6, Moderate = 0.3, NotableOutliers = 0.1;

    public static Verdict Of(CoverSummary summary, CoverStructure structure, bool isWeighted)
    {
        string edges = isWeighted ? "edges, by weight, stay" : "edges stay";
        string inside = $"{Percent(structure.Inside)} of the members' {edges} inside a community, against {Percent(structure.ByChance)} by chance.";
        double outlierShare = (double)summary.Outliers / summary.Candidates;
        string candidates = summary.NonMembers > 0 ? "nodes that can be members" : "nodes";
        string outside = outlierShare > NotableOutliers ? $" {Percent(outlierShare)} of the {summary.Candidates:N0} {candidates} are in none." : "";
        string doubt = Advice.IsDoubtful(summary) ? $" {Advice.NoneSignificant}" : "";
        bool areFewSignificant = summary.SignificantCommunities is > 0 and var sure && sure * 2 < summary.Communities;
        if (areFewSignificant) inside += $" Significant communities: {summary.SignificantCommunities:N0} of {summary.Communities:N0}.";
        return (summary, structure) switch
        {
            ({ Edges: 0 }, _) => new("No structure", "This graph has no edges, and so no communities."),
            ({ Communities: 0 }, _) =>
                new("No structure", "This graph has no communities: no group of the minimum size beats chance or is well separated."),
            ({ Communities: 1 }, _) when summary.Outliers * 2 <= summary.Candidates =>
                new("No divisions", $"This graph is one community: it is too dense or too even to divide.{doubt}{outside}"),
            _ when Advice.IsDoubtful(summary) => new("No clear structure", $"{Advice.NoneSignificant} {inside}{outside}"),
            (_, { Clarity: >= Strong }) when outlierShare > 0.5 =>
                new($"{summary.Communities:N0} clear {(summary.Communities == 1 ? "community" : "communities")}", inside + outside),
            (_, { Clarity: >= Strong }) => new("Strong structure", inside + outside),
            (_, { Clarity: >= Moderate }) => new("Moderate structure", inside + outside),
            _ => new("Weak structure", $"{inside} Read the communities as tendencies.{outside}"),
        };
    }

    private static string Percent(double share) => share switch
    {
        > 0 and < 0.005 => "less than 1%",
        >= 0.995 and < 1 => "over 99%",
        _ => $"{100 * share:0}%",
    };
}
