using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Works out what must be written. It is a pure function of the stored cover and the new one.</summary>
internal static class Planner
{
    /// <param name="stored">The stored communities.</param>
    /// <param name="cover">The new ones, with their ids, or null to remove all.</param>
    /// <param name="run">This run's number.</param>
    /// <param name="tolerance">How far a stored membership's numbers may be from the exact ones.</param>
    public static Plan Plan(IReadOnlyList<StoredCommunity> stored, Cover? cover, long run = 1, double tolerance = 0)
    {
        var (steps, measures) = (new List<Step>(), new Dictionary<long, Measured>());
        var unmatched = stored.ToDictionary(community => community.Id);
        foreach (var (index, id) in (cover?.Ids ?? []).Index())
        {
            var community = cover!.Communities[index];
            unmatched.Remove(id, out var before);
            bool hasSameMembers = before is not null && before.Size == before.Nodes.Length && before.Nodes.SequenceEqual(community.Nodes);

            // An earlier release kept no date. Its last run is the latest that the change can have been.
            long changedRun = hasSameMembers ? before!.Measures.ChangedRun ?? run - 1 : run;
            var wanted = measures[id] = new Measured(community.Nodes.Length, community.Conductance, community.Volume, community.Boundary, changedRun);
            if (before is null) steps.Add(new Step(Edit.CreateCommunity, id));
            else if (hasSameMembers && before.Measures == wanted with { ChangedRun = null }) steps.Add(new Step(Edit.DateCommunity, id));
            else if (before.Measures != wanted) steps.Add(new Step(Edit.UpdateCommunity, id));
            AddMemberships(steps, before?.Members ?? [], cover, index, tolerance);
        }

        foreach (var dissolved in stored.Where(community => unmatched.ContainsKey(community.Id)))
        {
            steps.AddRange(dissolved.Members.Select(member => new Step(Edit.RemoveMembership, dissolved.Id, member.Relationship)));
            steps.Add(new Step(Edit.RemoveCommunity, dissolved.Id));
        }

        return new Plan(steps, measures);
    }

    private static void AddMemberships(List<Step> steps, StoredMember[] stored, Cover cover, int index, double tolerance)
    {
        var (id, community) = (cover.Ids[index], cover.Communities[index]);
        bool[] present = new bool[community.Nodes.Length];
        foreach (var member in stored)
        {
            int place = Array.BinarySearch(community.Nodes, member.Node);
            if (place < 0 || present[place])
            {
                steps.Add(new Step(Edit.RemoveMembership, id, member.Relationship));
                continue;
            }

            // The comparison is with what is stored, so errors cannot add up.
            present[place] = true;
            var (strength, primary) = (community.StrengthOf[place], cover.PrimaryOf(member.Node) == index);
            bool isNear = Math.Abs(member.Strength - strength) <= tolerance && Math.Abs(member.Conductance - community.Conductance) <= tolerance;
            if (!isNear || member.Primary != primary) steps.Add(new Step(Edit.UpdateMembership, id, member.Relationship, strength, primary));
        }

        foreach (var (place, node) in community.Nodes.Index())
        {
            if (!present[place]) steps.Add(new Step(Edit.AddMembership, id, node, community.StrengthOf[place], cover.PrimaryOf(node) == index));
        }
    }
}
