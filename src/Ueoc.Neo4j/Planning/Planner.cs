using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Works out what must be written. It is a pure function of the stored cover and the new one.</summary>
internal static class Planner
{
    /// <param name="stored">The stored communities.</param>
    /// <param name="tree">The new ones, with their ids, or null to remove all.</param>
    /// <param name="run">This run's number.</param>
    /// <param name="tolerance">How far a stored membership's numbers may be from the exact ones.</param>
    /// <param name="captions">Whether the tree's captions are stored.</param>
    public static Plan Plan(IReadOnlyList<StoredCommunity> stored, CoverTree? tree, long run = 1, double tolerance = 0, bool captions = false)
    {
        var (steps, measures) = (new List<Step>(), new Dictionary<long, Measured>());
        var unmatched = stored.ToDictionary(community => community.Id);
        foreach (var placed in tree?.All ?? [])
        {
            var (id, community) = (placed.Id, placed.Community);
            unmatched.Remove(id, out var before);
            bool hasSameMembers = before is not null && before.Size == before.Nodes.Length && before.Nodes.SequenceEqual(community.Nodes);
            bool hasSameParent = (before?.Parents ?? []).SequenceEqual(placed.ParentId is { } parent ? [parent] : []);

            // An earlier release kept no date. Its last run is the latest that the change can have been.
            long changedRun = hasSameMembers ? before!.Measures.ChangedRun ?? run - 1 : run;
            var wanted = measures[id] = new Measured(community.Nodes.Length, community.Conductance, community.Volume, community.Boundary, changedRun)
            {
                Level = tree!.IsNumbered ? placed.Level.Number : null,
                Caption = captions ? placed.Level.Captions[placed.Index] : null,
            };
            if (before is null) steps.Add(new Step(Edit.CreateCommunity, id));
            else if (hasSameMembers && before.Measures == wanted with { ChangedRun = null }) steps.Add(new Step(Edit.DateCommunity, id));
            else if (before.Measures != wanted || !hasSameParent) steps.Add(new Step(Edit.UpdateCommunity, id));
            if (!hasSameParent && before is { Parents.Count: > 0 }) steps.Add(new Step(Edit.RemoveParent, id));
            if (!hasSameParent && placed.ParentId is { } parentId) steps.Add(new Step(Edit.AddParent, id, parentId));
            AddMemberships(steps, before?.Members ?? [], placed, wanted.Level, tolerance);
        }

        // Any link that is left on a dissolving community would pass for a user's.
        var dissolving = stored.Where(community => unmatched.ContainsKey(community.Id)).ToList();
        steps.AddRange(dissolving.Where(community => community.Parents.Count > 0).Select(community => new Step(Edit.RemoveParent, community.Id)));
        foreach (var dissolved in dissolving)
        {
            steps.AddRange(dissolved.Members.Select(member => new Step(Edit.RemoveMembership, dissolved.Id, member.Relationship)));
            steps.Add(new Step(Edit.RemoveCommunity, dissolved.Id));
        }

        return new Plan(steps, measures);
    }

    private static void AddMemberships(List<Step> steps, StoredMember[] stored, Placed placed, int? level, double tolerance)
    {
        var (id, community, cover, index) = (placed.Id, placed.Community, placed.Level.Cover, placed.Index);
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
            if (!isNear || member.Primary != primary || member.Level != level)
                steps.Add(new Step(Edit.UpdateMembership, id, member.Relationship, strength, primary));
        }

        foreach (var (place, node) in community.Nodes.Index())
        {
            if (!present[place]) steps.Add(new Step(Edit.AddMembership, id, node, community.StrengthOf[place], cover.PrimaryOf(node) == index));
        }
    }
}
