namespace Ueoc.Neo4j.Planning;

/// <summary>A community's stored measures.</summary>
internal readonly record struct Measured(long Size, double Conductance, double Volume, double Boundary);

/// <summary>A stored membership. <c>Node</c> is the member's number in today's graph, or -1 if it has left it.</summary>
internal readonly record struct StoredMember(long Relationship, int Node, double Conductance, double Strength, bool? Primary);

internal sealed record StoredCommunity(long Id, Measured Measures, StoredMember[] Members, string? Name = null)
{
    /// <summary>The members that are in today's graph, ascending.</summary>
    public int[] Nodes { get; } = [.. Members.Select(member => member.Node).Where(node => node >= 0).Distinct().Order()];

    /// <summary>Its size when written, which counts members that have been deleted since.</summary>
    public long FormerSize => Math.Max(Measures.Size, Members.Length);
}

internal enum Edit
{
    CreateCommunity,
    UpdateCommunity,
    RemoveMembership,
    UpdateMembership,
    AddMembership,
    RemoveCommunity,
}

/// <summary>One write. <c>Target</c> is a node of the graph for a membership that is added, and otherwise a relationship's id.</summary>
internal readonly record struct Step(Edit Edit, long Community, long Target = 0, double Strength = 0, bool Primary = false);

/// <summary>The difference between the stored cover and a new one, as steps grouped by community.</summary>
/// <param name="Steps">Any cut of these into consecutive batches can be written in order.</param>
/// <param name="Measures">The new measures of each community that stays or is created, by id.</param>
/// <param name="FormerMemberships">How many memberships the last run left.</param>
/// <param name="KeptMemberships">How many of those stay.</param>
internal sealed record Plan(List<Step> Steps, Dictionary<long, Measured> Measures, long FormerMemberships, long KeptMemberships)
{
    public Changes Changes =>
        new(
            Count(Edit.CreateCommunity),
            Count(Edit.UpdateCommunity),
            Count(Edit.RemoveCommunity),
            Count(Edit.AddMembership),
            Count(Edit.UpdateMembership),
            Count(Edit.RemoveMembership));

    public bool RemovesMost => KeptMemberships * 2 < FormerMemberships;

    /// <summary>Where a batch of at most <paramref name="size"/> steps ends: between two communities, unless one alone is larger.</summary>
    public int BatchEnd(int start, int size)
    {
        if (Steps.Count - start <= size) return Steps.Count;
        int end = start + size;
        while (end > start && Steps[end].Community == Steps[end - 1].Community) end--;
        return end > start ? end : start + size;
    }

    private int Count(Edit edit) => Steps.Count(step => step.Edit == edit);
}
