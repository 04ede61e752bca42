namespace Ueoc.Neo4j.Model;

internal enum Edit
{
    /// <summary>Sets or removes the job's property on a user's node.</summary>
    WriteProperty,

    /// <summary>Gives a community the job's shared label in place of an earlier one, and is not counted.</summary>
    Relabel,
    CreateCommunity,
    UpdateCommunity,

    /// <summary>
    /// Writes a community that has not changed itself, and so is not counted: its evidence has moved with the rest of the
    /// graph, or it lacks a property.
    /// </summary>
    RefreshCommunity,
    RemoveMembership,
    UpdateMembership,

    /// <summary>Gives a membership that was made by hand its job and its measures. It counts as added.</summary>
    AdoptMembership,
    AddMembership,

    /// <summary>Writes an exclusion that a reload has deleted, or that passes to a successor. It is not counted.</summary>
    AddExclusion,

    /// <summary>Moves a user's notes from a former membership to the one that has just been added, and is not counted.</summary>
    RestoreNotes,

    /// <summary>
    /// Writes a community's record of its members and its origin, and is not counted. It follows the memberships, so that the
    /// record never has a member that was not stored.
    /// </summary>
    RecordMembers,
    RemoveParent,
    AddParent,
    RemoveCommunity,
}

/// <summary>One write. <c>Target</c> is a stored relationship's id, a new parent's id, or a place among the plan's tags.</summary>
internal readonly record struct Step(Edit Edit, long Community, long Target = 0, double Strength = 0, bool Primary = false)
{
    /// <summary>Whether it restores a membership that was deleted with its node, which has come back under its key.</summary>
    public bool Restores { get; init; }

    /// <summary>Whether it marks the membership as pinned.</summary>
    public bool Pins { get; init; }

    /// <summary>The node of a membership or a tag, in the graph. It is -1 for one that has left the graph, and in any other step.</summary>
    public int Node { get; init; } = -1;

    /// <summary>That node's id in the database, also if it has left the graph. It is -1 in a step about a community.</summary>
    public long NodeId { get; init; } = -1;

    public bool IsAboutNode => NodeId >= 0;

    public bool IsAboutMembership => Edit is Edit.AddMembership or Edit.AdoptMembership or Edit.UpdateMembership or Edit.RemoveMembership;
}

/// <summary>A change to a property of a user's node. <c>Node</c> is its number in the graph, or -1, and a null <c>Value</c> removes it.</summary>
internal readonly record struct Tag(string Property, long NodeId, int Node, long? Stored, long? Value);

/// <summary>The difference between the stored cover and a new one.</summary>
/// <param name="Steps">Any cut of these into consecutive batches can be written in order.</param>
/// <param name="Measures">The new measures of each community that stays or is created, by id.</param>
internal sealed record Plan(List<Step> Steps, Dictionary<long, Measured> Measures)
{
    /// <summary>The new record of each community that gets one, by id. A null removes it.</summary>
    public Dictionary<long, string?> Records { get; init; } = [];

    /// <summary>The new origin of each community that gets one, likewise.</summary>
    public Dictionary<long, string?> Origins { get; init; } = [];

    public List<Tag> Tags { get; init; } = [];

    /// <summary>The nodes that keep a user's value in the job's property, by id.</summary>
    public List<long> Untagged { get; init; } = [];

    public Changes Changes => ChangesOf(Steps);

    public static Changes ChangesOf(IEnumerable<Step> steps)
    {
        var counts = steps.CountBy(step => step.Edit).ToDictionary();
        return new Changes(
            counts.GetValueOrDefault(Edit.CreateCommunity),
            counts.GetValueOrDefault(Edit.UpdateCommunity),
            counts.GetValueOrDefault(Edit.RemoveCommunity),
            counts.GetValueOrDefault(Edit.AddMembership) + counts.GetValueOrDefault(Edit.AdoptMembership),
            counts.GetValueOrDefault(Edit.UpdateMembership),
            counts.GetValueOrDefault(Edit.RemoveMembership));
    }

    /// <summary>Where a batch of <paramref name="size"/> steps ends. It is larger only if its first node or community needs more.</summary>
    public int BatchEnd(int start, int size)
    {
        if (Steps.Count - start <= size) return Steps.Count;
        int end = start + size;
        while (end > start && !MayCutBefore(end)) end--;
        if (end > start) return end;
        return Enumerable.Range(start + size, Steps.Count - start - size).FirstOrDefault(MayCutBefore, Steps.Count);
    }

    private bool MayCutBefore(int place) => Steps[place] switch
    {
        { IsAboutNode: true } step => step.NodeId != Steps[place - 1].NodeId,
        var step => Steps[place - 1].IsAboutNode || step.Community != Steps[place - 1].Community,
    };
}
