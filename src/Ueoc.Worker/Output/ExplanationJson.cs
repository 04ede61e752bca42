using Ueoc.Core;

namespace Ueoc.Worker.Output;

/// <summary>What <c>explain --json</c> writes.</summary>
internal sealed class ExplanationJson(Explanation explanation)
{
    public string Node => explanation.Node;

    public string? Label => explanation.Label;

    public string? Caption => explanation.Caption;

    public bool Member => explanation.IsMember;

    public int Edges => explanation.Edges;

    public IEnumerable<TieJson> Communities => explanation.Communities.Select(tie => new TieJson(tie));

    public IReadOnlyList<long> ExcludedFrom => explanation.ExcludedFrom;

    public TieJson? Nearest => explanation.Nearest is { } tie ? new TieJson(tie) : null;

    public string? WhyNotNearest => explanation.WhyNotNearest;

    public string? WhyOutlier => explanation.WhyOutlier;

    public bool GraphChanged => explanation.HasGraphChanged;

    public bool Added => explanation.IsAdded;
}

internal sealed class TieJson(Tie tie)
{
    public long Id => tie.Id;

    public int Level => tie.Level;

    public string? Caption => tie.Caption;

    public string? Group => tie.Group;

    public int Size => tie.Size;

    public IReadOnlyDictionary<string, int> Labels => tie.Labels;

    public bool Primary => tie.IsPrimary;

    public bool Pinned => tie.IsPinned;

    public double Strength => Math.Round(tie.Strength, 6);

    public double StrengthToday => Math.Round(tie.StrengthToday, 6);

    public double? Evidence => tie.Evidence is { } nats ? Math.Round(nats, 2) : null;

    public IEnumerable<NeighbourJson> Neighbours => tie.Neighbours.Select(own => new NeighbourJson(own.Node, own.Label, own.Caption, own.Weight));
}

internal sealed record NeighbourJson(string Node, string? Label, string? Caption, double Weight);
