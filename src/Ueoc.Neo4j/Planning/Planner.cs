using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Works out what must be written. It is a pure function of the stored cover and the new one.</summary>
internal static class Planner
{
    // Evidence moves a little with every edge of the graph. An unchanged component is not written to for less than this
    // share of it.
    private const double EvidenceSlack = 0.01;

    /// <param name="input">The stored communities, and the graph.</param>
    /// <param name="tree">The new ones, with their ids, or null to remove all.</param>
    /// <param name="job">The job.</param>
    public static Plan Plan(ScopeInput input, CoverTree? tree, JobOptions job)
    {
        var plan = OfCover(input, tree, job);
        if (tree is not null) plan = Tagging.WithLabel(plan, input, job.SharedLabel);
        return WriteOrder.Of(Tagging.WithProperty(plan, input, tree?.Main.Cover, job.WriteProperty));
    }

    private static Plan OfCover(ScopeInput input, CoverTree? tree, JobOptions job)
    {
        var (stored, nodeIds, run) = (input.Stored, input.Subgraph.Ids, input.State.Runs + 1);
        var isUntouched = IsUntouched(input);
        bool hasKey = job.KeyProperty is not null;
        List<Step> steps = [];
        Dictionary<long, Measured> measures = [];
        Dictionary<long, string?> records = [], newOrigins = [];
        var origins = tree is null ? [] : Engine.OriginsOf(tree, input.Digests);
        var unmatched = stored.ToDictionary(community => community.Id);
        foreach (var placed in tree?.All ?? [])
        {
            var (id, community) = (placed.Id, placed.Community);
            unmatched.Remove(id, out var before);
            string? record = hasKey ? input.Digests.RecordOf(community.Nodes) : null;
            bool hasSameNodes = before?.Size == community.Nodes.Length && before.Nodes.SequenceEqual(community.Nodes);

            // To a pipeline, a node with another key is another member.
            bool hasSameMembers = hasSameNodes && (record is null || before!.Record is null || record == before.Record);
            bool hasSameParent = (before?.Parents ?? []).SequenceEqual(placed.ParentId is { } parent ? [parent] : []);

            // Where the date is missing, the last run is the latest that the change can have been.
            long changedRun = hasSameMembers ? before!.Measures.ChangedRun ?? run - 1 : run;
            var wanted = measures[id] = new Measured(community.Nodes.Length, community.Conductance, community.Volume, community.Boundary, changedRun)
            {
                Level = tree!.IsNumbered ? placed.Level.Number : null,
                Caption = job.Captions.Count > 0 ? placed.Level.Captions[placed.Index] : null,
                Group = placed.Guide.Group is { } group ? input.Subgraph.GroupValues[group] : null,
                Certainty = Engine.CertaintyOf(placed.Level.Cover)[placed.Index],
            };
            double slack = Math.Max(job.Tolerance, isUntouched(community) ? EvidenceSlack : 0);
            var edit = before is null ? Edit.CreateCommunity
                : !hasSameMembers || !hasSameParent ? Edit.UpdateCommunity
                : EditFor(before.Measures, wanted, slack);
            if (edit is not null) steps.Add(new Step(edit.Value, id));
            if (!hasSameParent && before is { Parents.Count: > 0 }) steps.Add(new Step(Edit.RemoveParent, id));
            if (!hasSameParent && placed.ParentId is { } parentId) steps.Add(new Step(Edit.AddParent, id, parentId));
            steps.AddRange(new MembershipPlanner(before, placed, nodeIds).Steps(wanted.Level, job.Tolerance));

            string? origin = origins.GetValueOrDefault(id);
            if (origin != before?.Origin) newOrigins[id] = origin;
            if (record == before?.Record && origin == before?.Origin) continue;
            records[id] = record;
            steps.Add(new Step(Edit.RecordMembers, id));
        }

        // Any link that is left on a dissolving community would pass for a user's.
        var dissolving = stored.Where(community => unmatched.ContainsKey(community.Id)).ToList();
        steps.AddRange(dissolving.Where(community => community.Parents.Count > 0).Select(community => new Step(Edit.RemoveParent, community.Id)));
        foreach (var dissolved in dissolving)
        {
            steps.AddRange(dissolved.Members.Select(member => MembershipPlanner.Removal(dissolved.Id, member)));
            steps.Add(new Step(Edit.RemoveCommunity, dissolved.Id));
        }

        return new Plan(steps, measures) { Records = records, Origins = newOrigins };
    }

    /// <summary>Tells whether a community lies in a component that is as the last run saw it.</summary>
    private static Predicate<Community> IsUntouched(ScopeInput input)
    {
        var graph = input.Subgraph.Graph;
        bool[] isKnown = graph.ComponentsKnownTo(input.State.Signature);
        return community => isKnown[graph.Components.Labels[community.Nodes[0]]];
    }

    /// <summary>How a community that keeps its members and its parent is written, if it is.</summary>
    private static Edit? EditFor(Measured stored, Measured wanted, double evidenceSlack)
    {
        bool hasOtherMeasures = stored with { ChangedRun = wanted.ChangedRun, Certainty = wanted.Certainty } != wanted;
        if (hasOtherMeasures) return Edit.UpdateCommunity;
        if (stored.ChangedRun is null || stored.Certainty is not { } before) return Edit.RefreshCommunity;
        var now = wanted.Certainty!.Value;
        if (before.IsSignificant != now.IsSignificant) return Edit.UpdateCommunity;
        return Math.Abs(before.Evidence - now.Evidence) <= evidenceSlack * now.Evidence ? null : Edit.RefreshCommunity;
    }
}
