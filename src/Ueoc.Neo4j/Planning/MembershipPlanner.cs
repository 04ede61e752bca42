using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Works out what must be written between one community and its nodes.</summary>
/// <param name="before">The community as it is stored, if it is.</param>
/// <param name="placed">The community as it is to be.</param>
/// <param name="nodeIds">Each node's id in the database.</param>
internal sealed class MembershipPlanner(StoredCommunity? before, Placed placed, long[] nodeIds)
{
    private readonly Community _community = placed.Community;
    private readonly Cover _cover = placed.Level.Cover;

    public static Step Removal(long community, StoredMember member) =>
        new(Edit.RemoveMembership, community, member.Relationship) { Node = member.Node, NodeId = member.NodeId };

    /// <summary>The exclusions come first. A reload shows only in the memberships that are missing, so they must not be left for last.</summary>
    public IEnumerable<Step> Steps(int? level, double tolerance)
    {
        foreach (int node in placed.Guide.Excluded.Except(before?.Excluded ?? []))
            yield return new Step(Edit.AddExclusion, placed.Id) { Node = node, NodeId = nodeIds[node] };

        // Of several memberships of one node, a pinned one serves, and one that was made by hand is never removed.
        var memberships = (before?.Members ?? []).Select(member => (member, IsOwn: true))
            .Concat((before?.HandMade ?? []).Select(member => (member, IsOwn: false)));
        if (placed.Guide.Pinned.Length > 0) memberships = memberships.OrderBy(own => !own.member.IsPinned);
        bool[] isServed = new bool[_community.Nodes.Length];
        foreach (var (member, isOwn) in memberships)
        {
            int place = Array.BinarySearch(_community.Nodes, member.Node);
            if (place < 0 || isServed[place])
            {
                if (isOwn) yield return Removal(placed.Id, member);
                continue;
            }

            isServed[place] = true;
            var step = StepAt(place, isOwn ? Edit.UpdateMembership : Edit.AdoptMembership, member.Relationship);
            if (!isOwn || member.Level != level || !IsWritten(step, member, tolerance)) yield return step;
            if (!isOwn) yield return step with { Edit = Edit.RestoreNotes };
        }

        foreach (int place in Enumerable.Range(0, isServed.Length).Where(place => !isServed[place]))
        {
            var step = StepAt(place, Edit.AddMembership, relationship: 0);
            yield return step with { Restores = before is not null && Array.BinarySearch(before.Nodes, step.Node) >= 0 };
            if (before?.Former.Contains(step.NodeId) == true) yield return step with { Edit = Edit.RestoreNotes };
        }
    }

    private Step StepAt(int place, Edit edit, long relationship)
    {
        int node = _community.Nodes[place];
        return new Step(edit, placed.Id, relationship, _community.StrengthOf[place], Primary: _cover.PrimaryOf(node) == placed.Index)
        {
            Node = node,
            NodeId = nodeIds[node],
            Pins = _cover.IsPinned(node, placed.Index),
        };
    }

    /// <summary>The comparison is with what is stored, so errors cannot add up.</summary>
    private bool IsWritten(Step step, StoredMember member, double tolerance) =>
        Math.Abs(member.Strength - step.Strength) <= tolerance
        && Math.Abs(member.Conductance - _community.Conductance) <= tolerance
        && (member.Primary, member.IsPinned) == (step.Primary, step.Pins);
}
