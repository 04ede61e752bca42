namespace Ueoc.Core;

/// <summary>A community with its members, exactly as a job has stored it. A value that somebody has removed is null.</summary>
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

    internal string? PartitionText => Partition is null ? null : Json.Text(Partition);

    internal ExportedCommunity With(IReadOnlyList<ExportedMember> members)
    {
        var copy = (ExportedCommunity)MemberwiseClone();
        copy.Members = members;
        return copy;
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

    /// <summary>Whether it is the node's strongest at its level.</summary>
    public bool? IsPrimary { get; }

    /// <summary>The community's conductance, within the job's tolerance.</summary>
    public double? Conductance { get; }

    internal NodeName Name { get; }
}
