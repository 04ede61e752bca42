namespace Ueoc.Neo4j.Model;

internal enum Edit
{
    /// <summary>Sets or removes the job's property on a user's node. It comes first, so that those locks are taken in order.</summary>
    WriteProperty,

    /// <summary>Gives a community the job's shared label in place of an earlier one, and is not counted.</summary>
    Relabel,
    CreateCommunity,
    UpdateCommunity,

    /// <summary>
    /// Writes a community that has not changed itself, and so is not counted: its evidence has moved with the rest of the
    /// graph, or it lacks a property that an earlier release did not write.
    /// </summary>
    RefreshCommunity,
    RemoveMembership,
    UpdateMembership,
    AddMembership,

    /// <summary>
    /// Writes a community's <see cref="MemberDigests"/>, and is not counted. It follows the memberships, so that the
    /// record never has a member that was not stored.
    /// </summary>
    RecordMembers,
    RemoveParent,
    AddParent,
    RemoveCommunity,
}

/// <summary>One write. <c>Target</c> is a stored membership's relationship id, a new parent's id, or a place among the plan's tags.</summary>
internal readonly record struct Step(Edit Edit, long Community, long Target = 0, double Strength = 0, bool Primary = false)
{
    /// <summary>Whether it restores a membership that was deleted with its node, which has come back under its key.</summary>
    public bool Restores { get; init; }

    /// <summary>The node of a membership or a tag, in the graph. It is -1 for one that has left the graph, and in any other step.</summary>
    public int Node { get; init; } = -1;

    public bool IsAboutMembership => Edit is Edit.AddMembership or Edit.UpdateMembership or Edit.RemoveMembership;
}

/// <summary>A change to a property of a user's node. <c>Node</c> is its number in the graph, or -1, and a null <c>Value</c> removes it.</summary>
internal readonly record struct Tag(string Property, long NodeId, int Node, object? Stored, long? Value);

/// <summary>The difference between the stored cover and a new one, as steps grouped by community.</summary>
/// <param name="Steps">Any cut of these into consecutive batches can be written in order.</param>
/// <param name="Measures">The new measures of each community that stays or is created, by id.</param>
internal sealed record Plan(List<Step> Steps, Dictionary<long, Measured> Measures)
{
    /// <summary>The new record of each community that gets one, by id. A null removes it.</summary>
    public Dictionary<long, string?> Records { get; init; } = [];

    public List<Tag> Tags { get; init; } = [];

    public Changes Changes => ChangesOf(Steps);

    public static Changes ChangesOf(IEnumerable<Step> steps)
    {
        var counts = steps.CountBy(step => step.Edit).ToDictionary();
        return new Changes(
            counts.GetValueOrDefault(Edit.CreateCommunity),
            counts.GetValueOrDefault(Edit.UpdateCommunity),
            counts.GetValueOrDefault(Edit.RemoveCommunity),
            counts.GetValueOrDefault(Edit.AddMembership),
            counts.GetValueOrDefault(Edit.UpdateMembership),
            counts.GetValueOrDefault(Edit.RemoveMembership));
    }

    /// <summary>Where a batch of at most <paramref name="size"/> steps ends: between two communities, unless one alone is larger.</summary>
    public int BatchEnd(int start, int size)
    {
        if (Steps.Count - start <= size) return Steps.Count;
        int end = start + size;
        while (end > start && Steps[end].Community == Steps[end - 1].Community) end--;
        return end > start ? end : start + size;
    }
}
