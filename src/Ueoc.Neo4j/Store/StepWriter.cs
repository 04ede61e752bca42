using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Turns a batch's steps into statements, and notes the steps that found nothing to write to.</summary>
internal sealed class StepWriter(JobOptions job)
{
    private const int StepsPerStatement = 10_000;

    // Neo4j 3 walks a list from its start to reach an element.
    private const int MembersPerGroup = 200;

    private readonly NodeProperty? _key = job.KeyProperty;

    public async Task WriteAsync(ITransaction transaction, Batch batch, CancellationToken cancellation)
    {
        foreach (var slice in batch.Slices) slice.Update.Skipped.ForgetFrom(slice.Start);
        var all = batch.Slices.SelectMany(slice => slice.Places.Select(place => new OwnedStep(slice.Update, place)));
        foreach (var kind in all.GroupBy(owned => owned.Step.Edit).OrderBy(kind => kind.Key))
        {
            if (kind.Key == Edit.WriteProperty)
            {
                await new TagWriter(job).WriteAsync(transaction, kind, cancellation);
                continue;
            }

            foreach (var steps in kind.Chunk(StepsPerStatement))
            {
                if (kind.Key == Edit.RemoveCommunity) await DissolveAsync(transaction, steps, cancellation);
                else await RunAsync(transaction, kind.Key, steps, cancellation);
            }
        }
    }

    private static IEnumerable<string> SharedLabelsOf(IEnumerable<OwnedStep> steps) =>
        steps.SelectMany(owned => owned.Update.Before.SharedLabels).Distinct();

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
            await transaction.RunAsync(Statements.Relabelling("communities-retire", job, SharedLabelsOf(alike)), parameters, null, cancellation);
            await transaction.RunAsync(Statements.Get("communities-delete"), parameters, null, cancellation);
        }
    }

    /// <summary>Each statement returns what it wrote: a membership as its step's number, counted from 0, and a community as its uid.</summary>
    private async Task RunAsync(ITransaction transaction, Edit edit, OwnedStep[] steps, CancellationToken cancellation)
    {
        string statement = edit == Edit.Relabel
            ? Statements.Relabelling("communities-relabel", job, SharedLabelsOf(steps).Where(label => label != job.SharedLabel))
            : Statements.Get(StatementFor(edit), job);
        var rows = await transaction.RowsAsync(statement, Parameters(edit, steps), cancellation);
        var written = rows.SelectMany(row => row.List<object>("written")).ToHashSet();
        foreach (var (number, owned) in steps.Index())
        {
            object name = owned.Step.IsAboutMembership ? (long)number : Format.Uid(job.Name, owned.Step.Community);
            if (!written.Contains(name)) owned.Skip();
        }
    }

    private string StatementFor(Edit edit) => edit switch
    {
        Edit.CreateCommunity => "communities-create",
        Edit.UpdateCommunity or Edit.RefreshCommunity or Edit.RecordMembers => "communities-update",
        Edit.RemoveParent => "parents-remove",
        Edit.AddParent => "parents-add",
        Edit.AddMembership => "memberships-add",
        Edit.UpdateMembership => job.Gentle ? "memberships-replace" : "memberships-update",
        _ => "memberships-remove",
    };

    private Values Parameters(Edit edit, OwnedStep[] steps) => edit switch
    {
        Edit.CreateCommunity or Edit.UpdateCommunity or Edit.RefreshCommunity =>
            new() { ["communities"] = Array.ConvertAll(steps, owned => Properties(owned.Update, owned.Step.Community)) },
        Edit.Relabel => new() { ["uids"] = Array.ConvertAll(steps, owned => Format.Uid(job.Name, owned.Step.Community)) },
        Edit.RecordMembers => new() { ["communities"] = steps.GroupBy(owned => owned.Update.Skipped).SelectMany(Records).ToArray() },
        Edit.RemoveParent or Edit.AddParent => new() { ["links"] = Array.ConvertAll(steps, owned => Link(owned.Step)), ["job"] = job.Name },
        _ => new() { ["groups"] = Groups(edit, steps), ["job"] = job.Name, ["labels"] = OwnedStep.LabelsOf(steps) },
    };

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

    private IEnumerable<Values> Records(IGrouping<SkippedSteps, OwnedStep> ofOneUpdate)
    {
        long[] ids = [.. ofOneUpdate.Select(owned => owned.Step.Community)];
        return ids.Zip(ofOneUpdate.Key.RecordsOf(ids), (id, record) => new Values
        {
            ["uid"] = Format.Uid(job.Name, id),
            [Format.MemberDigests] = record,
        });
    }

    private Values Link(Step step) => new() { ["uid"] = Format.Uid(job.Name, step.Community), ["parent"] = Format.Uid(job.Name, step.Target) };

    /// <summary>The steps of each community, which follow one another in a plan, with the number of the first.</summary>
    private Values[] Groups(Edit edit, OwnedStep[] steps) =>
    [
        .. steps.Index()
            .GroupBy(numbered => numbered.Item.Step.Community)
            .SelectMany(community => community.Chunk(MembersPerGroup))
            .Select(group => Group(edit, group[0].Item.Update, group[0].Index, [.. group.Select(numbered => numbered.Item.Step)])),
    ];

    private Values Group(Edit edit, Update update, int first, Step[] steps)
    {
        var (id, subgraph) = (steps[0].Community, update.Subgraph);
        var group = new Values { ["uid"] = Format.Uid(job.Name, id), ["first"] = first };
        if (edit == Edit.AddMembership) group["nodes"] = Array.ConvertAll(steps, step => subgraph.Ids[step.Node]);
        else group["relationships"] = Array.ConvertAll(steps, step => step.Target);
        if (edit == Edit.AddMembership && _key is not null) group["keys"] = Array.ConvertAll(steps, step => subgraph.KeyOf(step.Node, _key));
        if (edit == Edit.RemoveMembership) return group;

        var measures = update.Plan.Measures[id];
        group["common"] = WithLevel(new Values { ["conductance"] = measures.Conductance }, update, measures);
        group["strengths"] = Array.ConvertAll(steps, step => step.Strength);
        group["primaries"] = Array.ConvertAll(steps, step => step.Primary);
        return group;
    }
}
