using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>
/// Orders a plan so that each node's changes can commit together. A community is written just before the first node that needs it.
/// Links, records of members and dissolving communities come last.
/// </summary>
internal static class WriteOrder
{
    public static Plan Of(Plan plan)
    {
        // A node takes the place of its last step. That keeps a community's members together, so a transaction meets few communities.
        var turnOfNode = new Dictionary<long, int>();
        foreach (var (place, step) in plan.Steps.Index().Where(step => step.Item.IsAboutNode)) turnOfNode[step.NodeId] = place;

        var turnOfCommunity = plan.Steps.Where(step => step.IsAboutMembership || step.Edit == Edit.AddExclusion)
            .AggregateBy(step => step.Community, int.MaxValue, (first, step) => Math.Min(first, turnOfNode[step.NodeId]))
            .ToDictionary();
        return plan with { Steps = [.. plan.Steps.OrderBy(TurnOf)] };

        long TurnOf(Step step) => step switch
        {
            { IsAboutNode: true } => (2L * turnOfNode[step.NodeId]) + 1,
            { Edit: Edit.Relabel } => -1,
            { Edit: Edit.CreateCommunity or Edit.UpdateCommunity or Edit.RefreshCommunity } => 2L * turnOfCommunity.GetValueOrDefault(step.Community),
            _ => long.MaxValue,
        };
    }
}
