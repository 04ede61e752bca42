namespace Ueoc.Core;

/// <summary>A community with its members, as an export has it. Of a job, it is exactly what is stored.</summary>
/// <remarks>A value that somebody has removed is null.</remarks>
public sealed class ExportedCommunity
{
    internal ExportedCommunity()
    {
    }

    /// <summary>Its id.</summary>
    public long Id { get; internal init; }

    /// <summary>Its partition's value: a string, a long or a bool. Null if the job is not partitioned.</summary>
    public object? Partition { get; internal init; }

    /// <summary>Its level.</summary>
    public int Level { get; internal init; }

    /// <summary>Its parent's id, in a tree.</summary>
    public long? Parent { get; internal init; }

    /// <summary>Its caption, if the job stores them.</summary>
    public string? Caption { get; internal init; }

    /// <summary>The name that a user has given it in the database, if any.</summary>
    public string? Name { get; internal init; }

    /// <summary>The known group that it stands for, if any.</summary>
    public string? Group { get; internal init; }

    /// <summary>How many members the last run gave it. Some may have been deleted since.</summary>
    public long? Size { get; internal init; }

    /// <summary>Its conductance.</summary>
    public double? Conductance { get; internal init; }

    /// <summary>The evidence that it is more than chance, in nats. Releases before 0.3.0 stored none.</summary>
    public double? Evidence { get; internal init; }

    /// <summary>Whether it is significant. Releases before 0.3.0 did not say.</summary>
    public bool? IsSignificant { get; internal init; }

    /// <summary>Its members, in the order of their names.</summary>
    public IReadOnlyList<ExportedMember> Members { get; internal set; } = [];

    internal string? PartitionText => Partition is null ? null : JsonValues.Text(Partition);

    /// <summary>The communities of a tree, one at a time. Captions and evidence take time, and are there only if asked for.</summary>
    internal static IEnumerable<ExportedCommunity> Of(CoverTree tree, object? partition, Func<Cover, IReadOnlyList<Certainty>>? certaintiesOf) =>
        from placed in tree.All
        let certainty = certaintiesOf?.Invoke(placed.Level.Cover)[placed.Index]
        select new ExportedCommunity
        {
            Id = placed.Id,
            Partition = partition,
            Level = placed.Level.Number,
            Parent = placed.ParentId,
            Caption = certainty is null ? null : placed.Level.Captions[placed.Index],
            Group = placed.Guide.Group,
            Size = placed.Community.Nodes.Length,
            Conductance = placed.Community.Conductance,
            Evidence = certainty?.Evidence,
            IsSignificant = certainty?.IsSignificant,
            Members = MembersOf(placed),
        };

    internal ExportedCommunity With(IReadOnlyList<ExportedMember> members)
    {
        var copy = (ExportedCommunity)MemberwiseClone();
        copy.Members = members;
        return copy;
    }

    private static ExportedMember[] MembersOf(Placed placed)
    {
        var (community, cover) = (placed.Community, placed.Level.Cover);
        var members = new ExportedMember[community.Nodes.Length];
        bool hasPins = placed.Guide.Pinned.Length > 0;
        for (int place = 0; place < members.Length; place++)
        {
            int node = cover.Graph.Names.Prefetching(community.Nodes, place);
            bool isPrimary = cover.PrimaryOf(node) == placed.Index;
            members[place] = new ExportedMember(cover.Graph.FullNameOf(node), community.StrengthOf[place], isPrimary, community.Conductance)
            {
                Caption = cover.Graph.CaptionOf(node),
                IsPinned = hasPins && cover.IsPinned(node, placed.Index),
            };
        }

        return members;
    }
}

/// <summary>A membership as it is stored.</summary>
public readonly struct ExportedMember
{
    internal ExportedMember(NodeName name, double? strength, bool? isPrimary, double? conductance)
    {
        Name = name;
        Strength = strength;
        IsPrimary = isPrimary;
        Conductance = conductance;
    }

    /// <summary>The node's key, or its internal id if the job has none.</summary>
    public string Node => Name.Name;

    /// <inheritdoc cref="MembershipChange.Label"/>
    public string? Label => Name.Label;

    /// <summary>The share of the node's edges that led into the community.</summary>
    public double? Strength { get; }

    /// <summary>Whether it is the node's primary one at its level, which as a rule is its strongest.</summary>
    public bool? IsPrimary { get; }

    /// <summary>Whether a user has pinned it.</summary>
    public bool IsPinned { get; internal init; }

    /// <summary>The community's conductance, within the job's tolerance.</summary>
    public double? Conductance { get; }

    internal NodeName Name { get; }

    /// <summary>What a file's table of nodes calls it.</summary>
    internal string? Caption { get; init; }
}
