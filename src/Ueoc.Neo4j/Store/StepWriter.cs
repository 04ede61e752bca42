using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using OwnedStep = (Ueoc.Neo4j.Model.Update Update, Ueoc.Neo4j.Model.Step Step);

namespace Ueoc.Neo4j.Store;

/// <summary>Turns a batch's steps into statements, and counts what each of them wrote.</summary>
internal sealed class StepWriter(JobOptions job)
{
    private const int StepsPerStatement = 10_000;

    // Neo4j 3 walks a list from its start to reach an element.
    private const int MembersPerGroup = 200;

    private readonly NodeProperty? _key = job.KeyProperty;

    public async Task WriteAsync(ITransaction transaction, Batch batch, CancellationToken cancellation)
    {
        var all = batch.Slices.SelectMany(slice => slice.Steps.Select(step => (slice.Update, Step: step)));
        foreach (var kind in all.GroupBy(owned => owned.Step.Edit).OrderBy(kind => kind.Key))
        {
            foreach (var steps in kind.Chunk(StepsPerStatement))
            {
                if (kind.Key == Edit.RemoveCommunity)
                {
                    await DissolveAsync(transaction, steps, cancellation);
                    continue;
                }

                var (statement, parameters) = Statement(kind.Key, steps);
                if (await transaction.CountAsync(Statements.Get(statement, job), parameters, cancellation) != steps.Length)
                    throw new DatabaseException("Selected nodes were deleted or replaced between the read and the write.", Remedy.StartOver);
            }
        }
    }

    /// <summary>Labels of which every node that the steps name has one, or none if there is no such list.</summary>
    private static string[] LabelsOf(OwnedStep[] steps)
    {
        string[][] lists = [.. steps.Select(owned => owned.Update.Subgraph.Labels).Distinct()];
        return lists.Any(labels => labels.Length == 0) ? [] : [.. lists.SelectMany(labels => labels).Distinct()];
    }

    // A null removes the level of a job that was a tree. In any other job, a property of that name is a user's.
    private static Values WithLevel(Values properties, Update update, Measured measures)
    {
        if (measures.Level is not null || update.Before.IsTree) properties["level"] = measures.Level;
        return properties;
    }

    private async Task DissolveAsync(ITransaction transaction, OwnedStep[] steps, CancellationToken cancellation)
    {
        foreach (var alike in steps.GroupBy(owned => (owned.Update.KeepsUsersProperties, owned.Update.Before.IsTree)))
        {
            // Until an upgrade has run, properties named like those that this release adds are a user's.
            var (isUpgrade, isTree) = alike.Key;
            bool hasCaptions = alike.Any(owned => owned.Update.Before.Selection?.Captions.Count > 0);
            var cleared = isUpgrade ? [] : new Values { ["evidence"] = null, ["significant"] = null };
            cleared[Format.MemberDigests] = null;
            var parameters = new Values
            {
                ["uids"] = alike.Select(owned => Format.Uid(job.Name, owned.Step.Community)).ToArray(),
                ["keepProperties"] = isUpgrade,
                ["ownProperties"] = (string[])[.. Format.EarlierProperties(isTree, hasCaptions), Format.MemberDigests],
                ["cleared"] = cleared,
            };
            await transaction.RunAsync(Statements.Get("communities-retire"), parameters, null, cancellation);
            await transaction.RunAsync(Statements.Get("communities-delete"), parameters, null, cancellation);
        }
    }

    private (string Statement, Values Parameters) Statement(Edit edit, OwnedStep[] steps)
    {
        string statement = edit switch
        {
            Edit.CreateCommunity => "communities-create",
            Edit.UpdateCommunity or Edit.RefreshCommunity or Edit.RecordMembers => "communities-update",
            Edit.RemoveParent => "parents-remove",
            Edit.AddParent => "parents-add",
            Edit.AddMembership => "memberships-add",
            Edit.UpdateMembership => job.Gentle ? "memberships-replace" : "memberships-update",
            _ => "memberships-remove",
        };
        if (edit is Edit.CreateCommunity or Edit.UpdateCommunity or Edit.RefreshCommunity)
            return (statement, new Values { ["communities"] = Array.ConvertAll(steps, owned => Properties(owned.Update, owned.Step.Community)) });
        if (edit is Edit.RecordMembers)
            return (statement, new Values { ["communities"] = Array.ConvertAll(steps, Record) });
        if (edit is Edit.RemoveParent or Edit.AddParent)
            return (statement, new Values { ["links"] = Array.ConvertAll(steps, owned => Link(owned.Step)), ["job"] = job.Name });
        Values[] groups =
        [
            .. steps.GroupBy(owned => owned.Step.Community).SelectMany(community => community.Chunk(MembersPerGroup))
                .Select(group => Group(edit, group[0].Update, [.. group.Select(owned => owned.Step)])),
        ];
        return (statement, new Values { ["groups"] = groups, ["job"] = job.Name, ["labels"] = LabelsOf(steps) });
    }

    private Values Properties(Update update, long id)
    {
        var measures = update.Plan.Measures[id];
        var (size, conductance, volume, boundary, changedRun) = measures;
        var properties = new Values
        {
            ["uid"] = Format.Uid(job.Name, id),
            ["job"] = job.Name,
            ["id"] = id,
            ["size"] = size,
            ["conductance"] = conductance,
            ["volume"] = volume,
            ["boundary"] = boundary,
            ["changedRun"] = changedRun,
            ["evidence"] = measures.Certainty?.Evidence,
            ["significant"] = measures.Certainty?.IsSignificant,
        };
        if (update.Scope.Partition is not null) properties["partition"] = update.Scope.Partition;
        if (job.Captions.Count > 0) properties["caption"] = measures.Caption;
        return WithLevel(properties, update, measures);
    }

    private Values Record(OwnedStep owned) => new()
    {
        ["uid"] = Format.Uid(job.Name, owned.Step.Community),
        [Format.MemberDigests] = owned.Update.Plan.Records[owned.Step.Community],
    };

    private Values Link(Step step) => new() { ["uid"] = Format.Uid(job.Name, step.Community), ["parent"] = Format.Uid(job.Name, step.Target) };

    /// <summary>Some memberships of one community.</summary>
    private Values Group(Edit edit, Update update, Step[] steps)
    {
        var (id, subgraph) = (steps[0].Community, update.Subgraph);
        var group = new Values { ["uid"] = Format.Uid(job.Name, id) };
        if (edit == Edit.AddMembership) group["nodes"] = Array.ConvertAll(steps, step => subgraph.Ids[step.Target]);
        else group["relationships"] = Array.ConvertAll(steps, step => step.Target);
        if (edit == Edit.AddMembership && _key is not null) group["keys"] = Array.ConvertAll(steps, step => subgraph.KeyOf((int)step.Target, _key));
        if (edit == Edit.RemoveMembership) return group;

        var measures = update.Plan.Measures[id];
        group["common"] = WithLevel(new Values { ["conductance"] = measures.Conductance }, update, measures);
        group["strengths"] = Array.ConvertAll(steps, step => step.Strength);
        group["primaries"] = Array.ConvertAll(steps, step => step.Primary);
        return group;
    }
}
