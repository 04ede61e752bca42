using Ueoc.Core.Covers;

namespace Ueoc.Core.Tracking;

/// <summary>Compares what the user says today with what a saved tree has <see cref="Seen"/>.</summary>
internal sealed class GuidanceChange
{
    private readonly Dictionary<long, Guide> _guides;

    public GuidanceChange(SavedTree saved, Guidance guidance)
    {
        _guides = guidance.Instructions.Where(own => own.Guide.Id is not null).ToDictionary(own => own.Guide.Id!.Value, own => own.Guide);
        var seen = saved.Communities.Select(own => (own.Id, Origin.Parse(own.Origin)?.Seen)).Where(own => own.Seen is not null).ToDictionary();
        IsNone = seen.Count == guidance.Instructions.Count
            && seen.All(own => own.Value == Seen.Of(_guides.GetValueOrDefault(own.Key, Guide.None), saved.Digests!));
        Freed = NodeSets.Union(seen.Select(own => own.Value!.FreedBy(_guides.GetValueOrDefault(own.Key, Guide.None), saved.Digests!)));
        Nodes = NodeSets.Union([Freed, .. guidance.Instructions.SelectMany(own => (int[][])[own.Guide.Fixed, own.Guide.Excluded])]);
    }

    public bool IsNone { get; }

    /// <summary>The nodes of which something has been taken back. They choose as freely as new ones.</summary>
    public int[] Freed { get; }

    /// <summary>Those, and all of which something is said.</summary>
    public int[] Nodes { get; }

    public bool Touches(SavedCommunity community) => _guides.ContainsKey(community.Id) || NodeSets.Common(Nodes, community.Nodes).Length > 0;
}
