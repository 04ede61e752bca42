using Ueoc.Core;
using Ueoc.Core.Graphs;

namespace Ueoc.Neo4j.Model;

/// <summary>A community's stored measures, and the last run that changed its members.</summary>
internal readonly record struct Measured(long Size, double Conductance, double Volume, double Boundary, long? ChangedRun)
{
    /// <summary>Null unless the job stores a tree.</summary>
    public int? Level { get; init; }

    /// <summary>Null unless the job writes captions.</summary>
    public string? Caption { get; init; }

    /// <summary>Its known group, with the type that the members' property has.</summary>
    public object? Group { get; init; }

    /// <summary>Null where it is not stored.</summary>
    public Certainty? Certainty { get; init; }
}

/// <summary>A stored membership. <c>Node</c> is the member's number in today's graph, or -1 if it has left it.</summary>
internal readonly record struct StoredMember(long Relationship, int Node, double Conductance, double Strength, bool? Primary, int? Level = null)
{
    /// <summary>The member's id in the database.</summary>
    public long NodeId { get; init; }

    public bool IsPinned { get; init; }

    /// <summary>One that is being deleted just now is read without its properties.</summary>
    public bool IsPresent => Primary is not null || !double.IsNaN(Strength) || !double.IsNaN(Conductance);
}

/// <summary>
/// A stored membership whose node is still in the database, but has left the graph. In a job without a key, the name is
/// the node's id. In any other it is the key that the node had, or null if that cannot be told.
/// </summary>
internal readonly record struct DepartedMember(long Relationship, long NodeId, NodeName? Name);

internal sealed record StoredCommunity(long Id, Measured Measures, StoredMember[] Members, string? Name = null)
{
    /// <summary>The members that are in today's graph, ascending.</summary>
    public int[] Nodes { get; private init; } =
        [.. Members.Select(member => member.Node).Where(node => node >= 0).Distinct().Order()];

    /// <summary>Its size when written, which counts members that have been deleted since.</summary>
    public long Size => Math.Max(Measures.Size, Math.Max(Members.Length, Nodes.Length));

    /// <summary>The record of its members' keys, if the job has a key.</summary>
    public string? Record { get; init; }

    /// <inheritdoc cref="SavedCommunity.Origin"/>
    public string? Origin { get; init; }

    /// <summary>Its caption, whether the job or a user wrote that.</summary>
    public string? AnyCaption { get; init; }

    /// <summary>The members that are not in the graph, and so all if it was read without one.</summary>
    public IReadOnlyList<DepartedMember> Departed { get; init; } = [];

    /// <summary>The memberships that a user has made, of nodes that can be members. They are not yet among <see cref="Members"/>.</summary>
    public IReadOnlyList<StoredMember> HandMade { get; init; } = [];

    /// <summary>The nodes of today's graph that a relationship excludes from it, ascending.</summary>
    public int[] Excluded { get; init; } = [];

    /// <summary>The corrections that were deleted with their nodes, which have come back.</summary>
    public Guide Reloaded { get; init; } = Guide.None;

    /// <summary>The ids of the nodes whose former memberships hold notes.</summary>
    public IReadOnlyCollection<long> Former { get; init; } = [];

    /// <summary>The ids that its links to a parent lead to. There is at most one, unless somebody has edited them.</summary>
    public IReadOnlyList<long> Parents { get; init; } = [];

    public bool IsGuided => GroupName is not null || Excluded.Length > 0 || Reloaded.IsCorrected || Members.Concat(HandMade).Any(own => own.IsPinned);

    private string? GroupName => Measures.Group is null ? null : JsonValues.Text(Measures.Group);

    /// <summary>The same, with members whose memberships were deleted along with their nodes.</summary>
    public StoredCommunity WithReturned(int[] returned, Graph graph) => this with
    {
        Nodes = [.. Nodes.Union(returned).Order()],

        // The old node may still be there, outside the selection. Its key has not left the community.
        Departed = Departed.Count == 0
            ? []
            : [.. Departed.ExceptBy(returned.Select(node => (NodeName?)graph.FullNameOf(node)), member => member.Name)],
    };

    /// <summary>As <see cref="Size"/>, without the members that a write skipped or never reached, as far as that is known.</summary>
    public long WrittenSize(bool isHalfWritten)
    {
        long present = Math.Max(Members.Length, Nodes.Length);
        if (Record is not null) return Math.Clamp(NodeDigests.CountIn(Record), present, Size);
        return isHalfWritten ? present : Size;
    }

    /// <summary>For an export, with each membership that has a name of its own. It must have been read without a graph.</summary>
    public ExportedCommunity AsExported(JobState state)
    {
        var members = Members.Zip(Departed).Where(member => member.Second.Name is not null && member.First.IsPresent).Select(member =>
            new ExportedMember(member.Second.Name!.Value, Known(member.First.Strength), member.First.Primary, Known(member.First.Conductance))
            {
                IsPinned = member.First.IsPinned,
            });
        var ordered = members.OrderBy(member => member.Name.Packed, NodeName.PackedOrder).ThenByDescending(member => member.Strength);
        return new ExportedCommunity
        {
            Id = Id,
            Partition = state.Scope.Partition,
            Level = Measures.Level ?? state.MainLevel,
            Parent = Parents is [var parent, ..] ? parent : null,
            Caption = AnyCaption,
            Name = Name,
            Group = GroupName,
            Size = Measures.Size > 0 ? Measures.Size : null,
            Conductance = Known(Measures.Conductance),
            Evidence = Known(Measures.Certainty?.Evidence ?? double.NaN),
            IsSignificant = Measures.Certainty?.IsSignificant,
            Members = [.. ordered.DistinctBy(member => member.Name)],
        };

        static double? Known(double number) => double.IsFinite(number) ? number : null;
    }

    public SavedCommunity AsSaved()
    {
        // A member that has returned has lost its strength, and so counts as changed.
        double[] strengths = new double[Nodes.Length];
        Array.Fill(strengths, double.NaN);
        foreach (var member in Members.Where(member => member.Node >= 0)) strengths[Array.BinarySearch(Nodes, member.Node)] = member.Strength;
        int[] pinned = [.. Members.Concat(HandMade).Where(member => member is { IsPinned: true, Node: >= 0 }).Select(member => member.Node)];
        return new SavedCommunity(Id, Nodes, Size, strengths)
        {
            Guide = new Guide { Group = GroupName, Pinned = Ascending(pinned, Reloaded.Pinned), Excluded = Ascending(Excluded, Reloaded.Excluded) },
            Departed = Departed.Select(member => member.Name).OfType<NodeName>(),
            IsIntact = Nodes.Length == Measures.Size,
            Origin = Origin,
            Level = Measures.Level,
            Parent = Parents is [var parent, ..] ? parent : null,
        };

        static int[] Ascending(int[] stored, int[] reloaded) => [.. stored.Union(reloaded).Order()];
    }
}
