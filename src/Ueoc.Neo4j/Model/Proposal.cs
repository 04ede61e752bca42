namespace Ueoc.Neo4j.Model;

/// <summary>A scope's update, before its newborn communities have their ids. Only the writer can draw those, since replicas share them.</summary>
/// <param name="State">The scope.</param>
/// <param name="NewIds">How many it needs.</param>
/// <param name="WithIdsAfter">The update, with those communities numbered on from an id.</param>
internal sealed record Proposal(JobState State, int NewIds, Func<long, Update> WithIdsAfter)
{
    /// <summary>Why it needs force, if it does.</summary>
    public RefusedException? Objection { get; init; }

    public static List<Update> Numbered(List<Proposal> proposals, long lastId) => proposals.ConvertAll(proposal =>
    {
        var update = proposal.WithIdsAfter(lastId);
        lastId += proposal.NewIds;
        return update;
    });
}
