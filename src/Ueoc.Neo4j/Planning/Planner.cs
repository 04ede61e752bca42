using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Works out what must be written. It is a pure function of the stored cover and the new one.</summary>
internal static class Planner
{
    /// <summary>The plan that gives the communities of <paramref name="cover"/> the <paramref name="ids"/> beside them.</summary>
    public static Plan Plan(IReadOnlyList<StoredCommunity> stored, Cover? cover, IReadOnlyList<long> ids)
    {
        var (steps, measures) = (new List<Step>(), new Dictionary<long, Measured>());
        var unmatched = stored.ToDictionary(community => community.Id);
        long kept = 0;
        for (int index = 0; index < ids.Count; index++)
        {
            var (id, community) = (ids[index], cover!.Communities[index]);
            measures[id] = new Measured(community.Nodes.Length, community.Conductance, community.Volume, community.Boundary);
            if (!unmatched.Remove(id, out var before)) steps.Add(new Step(Edit.CreateCommunity, id));
            else if (before.Measures != measures[id]) steps.Add(new Step(Edit.UpdateCommunity, id));

            bool[] present = new bool[community.Nodes.Length];
            foreach (var member in before?.Members ?? [])
            {
                int place = Array.BinarySearch(community.Nodes, member.Node);
                if (place < 0 || present[place])
                {
                    steps.Add(new Step(Edit.RemoveMembership, id, member.Relationship));
                    continue;
                }

                present[place] = true;
                kept++;
                var wanted = member with
                {
                    Conductance = community.Conductance,
                    Strength = community.StrengthOf[place],
                    Primary = cover.PrimaryOf(member.Node) == index,
                };
                if (wanted != member) steps.Add(new Step(Edit.UpdateMembership, id, member.Relationship, wanted.Strength, wanted.Primary is true));
            }

            for (int place = 0; place < present.Length; place++)
            {
                int node = community.Nodes[place];
                if (!present[place]) steps.Add(new Step(Edit.AddMembership, id, node, community.StrengthOf[place], cover.PrimaryOf(node) == index));
            }
        }

        foreach (var dissolved in stored.Where(community => unmatched.ContainsKey(community.Id)))
        {
            steps.AddRange(dissolved.Members.Select(member => new Step(Edit.RemoveMembership, dissolved.Id, member.Relationship)));
            steps.Add(new Step(Edit.RemoveCommunity, dissolved.Id));
        }

        return new Plan(steps, measures, stored.Sum(community => community.FormerSize), kept);
    }
}
