namespace Ueoc.Neo4j.Store;

/// <summary>A property of one of our labels that must be unique. Any constraint that enforces it will do, whatever its name.</summary>
/// <param name="Statement">The statement that creates such a constraint.</param>
/// <param name="UsualName">The name that it gets if that is free.</param>
/// <param name="Label">The label.</param>
/// <param name="Property">The property.</param>
internal sealed record UniqueRule(string Statement, string UsualName, string Label, string Property)
{
    public static readonly UniqueRule[] All =
    [
        new("constraint-community", "ueoc_community_uid", Format.CommunityLabel, "uid"),
        new("constraint-job", "ueoc_job_name", "UeocJob", "name"),
    ];

    /// <summary>The name to create it under, or null to leave that to the server.</summary>
    public string? Name { get; private init; } = UsualName;

    public UniqueRule Unnamed => this with { Name = null };

    /// <summary>The rule under the first name that no other constraint or index has. Racing workers choose the same.</summary>
    public UniqueRule NamedApartFrom(List<SchemaEntry> constraintsAndIndexes)
    {
        var others = constraintsAndIndexes.Where(shown => !IsEnforcedBy(shown) && !IsBlockedBy(shown));
        var taken = others.Select(shown => shown.Name).ToHashSet();
        var names = Enumerable.Range(2, taken.Count).Select(number => FormattableString.Invariant($"{UsualName}_{number}"));
        return this with { Name = names.Prepend(UsualName).First(name => !taken.Contains(name)) };
    }

    /// <summary>A constraint on the property's existence or type does not count. Neo4j 3 shows only those of uniqueness.</summary>
    public bool IsEnforcedBy(SchemaEntry constraint) =>
        IsAbout(constraint) && constraint.Type is null or "UNIQUENESS" or "NODE_PROPERTY_UNIQUENESS" or "NODE_KEY";

    /// <summary>Whether an index is of the kind that the constraint brings, and has no constraint.</summary>
    public bool IsBlockedBy(SchemaEntry index) =>
        IsAbout(index) && index.OwningConstraint is null && index.Type is null or "RANGE";

    private bool IsAbout(SchemaEntry shown) => shown.Labels.SequenceEqual([Label]) && shown.Properties.SequenceEqual([Property]);
}
