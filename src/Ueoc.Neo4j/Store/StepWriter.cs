using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Turns a batch's steps into statements, and notes the steps that found nothing to write to.</summary>
/// <param name="job">The job.</param>
/// <param name="undeletable">The communities to retire even if nothing can be seen on them.</param>
internal sealed class StepWriter(JobOptions job, IReadOnlySet<long> undeletable)
{
    private const int StepsPerStatement = 10_000;

    // Neo4j 3 walks a list from its start to reach an element.
    private const int MembersPerGroup = 200;

    private readonly PropertyRules? _key = job.KeyProperty;

    /// <summary>Locks the users' nodes in ascending order of id. Without that, writing to a membership deadlocks with their other writers.</summary>
    public static async Task LockNodesAsync(ITransaction transaction, Batch batch, CancellationToken cancellation)
    {
        var nodes = StepsOf(batch).Select(owned => owned.Step).Where(step => step.IsAboutNode).Select(step => step.NodeId).Distinct().Order();
        foreach (long[] some in nodes.Chunk(StepsPerStatement))
            await transaction.RunAsync(Statements.Get("nodes-lock"), new Values { ["nodes"] = some }, null, cancellation);
    }

    public async Task WriteAsync(ITransaction transaction, Batch batch, CancellationToken cancellation)
    {
        foreach (var slice in batch.Slices) slice.Progress.BeginTry();
        foreach (var kind in StepsOf(batch).GroupBy(owned => owned.Step.Edit).OrderBy(kind => kind.Key))
        {
            if (kind.Key == Edit.WriteProperty)
            {
                await new TagWriter(job).WriteAsync(transaction, kind, cancellation);
                continue;
            }

            foreach (var steps in kind.OrderBy(owned => owned.Step.Community).Chunk(StepsPerStatement))
            {
                if (kind.Key == Edit.RemoveCommunity) await DissolveAsync(transaction, steps, cancellation);
                else await RunAsync(transaction, kind.Key, steps, cancellation);
            }
        }
    }

    private static IEnumerable<OwnedStep> StepsOf(Batch batch) =>
        batch.Slices.SelectMany(slice => slice.Places.Select(place => new OwnedStep(slice.Progress, place)));

    private static IEnumerable<string> SharedLabelsOf(IEnumerable<OwnedStep> steps) =>
        steps.SelectMany(owned => owned.Update.Own.SharedLabels).Distinct();

    private static string StatementFor(Edit edit) => edit switch
    {
        Edit.CreateCommunity => "communities-create",
        Edit.UpdateCommunity or Edit.RefreshCommunity or Edit.RecordMembers => "communities-update",
        Edit.RemoveParent => "parents-remove",
        Edit.AddParent => "parents-add",
        Edit.AddMembership => "memberships-add",
        Edit.UpdateMembership or Edit.AdoptMembership => "memberships-update",
        Edit.AddExclusion => "exclusions-add",
        Edit.RestoreNotes => "memberships-restore",
        _ => "memberships-remove",
    };

    // A null removes the level of a job that was a tree. In any other job, a property of that name is a user's.
    private static Values WithLevel(Values properties, Update update, Measured measures)
    {
        if (update.Own.HasLevels) properties["level"] = measures.Level;
        return properties;
    }

    private async Task DissolveAsync(ITransaction transaction, OwnedStep[] steps, CancellationToken cancellation)
    {
        var parameters = new Values { ["dissolving"] = Array.ConvertAll(steps, Dissolving) };
        var rows = await transaction.RowsAsync(Statements.Relabelling("communities-retire", job, SharedLabelsOf(steps)), parameters, cancellation);
        var retired = rows.SelectMany(row => row.List<string>("retired")).ToHashSet();
        foreach (var owned in steps.Where(owned => retired.Contains(Format.Uid(job.Name, owned.Step.Community)))) owned.NoteRetired();
        await transaction.RunAsync(Statements.Get("communities-delete"), parameters, null, cancellation);
    }

    private Values Dissolving(OwnedStep owned)
    {
        long id = owned.Step.Community;
        var entry = new Values { ["uid"] = Format.Uid(job.Name, id), ["successor"] = owned.Update.SuccessorOf(id) };
        entry["isUndeletable"] = undeletable.Contains(id);
        Ownership.AddOfCommunity(entry, owned.Update.Own);
        return entry;
    }

    /// <summary>Each statement returns what it wrote: a membership as its step's number, counted from 0, and a community as its uid.</summary>
    private async Task RunAsync(ITransaction transaction, Edit edit, OwnedStep[] steps, CancellationToken cancellation)
    {
        string statement = edit == Edit.Relabel
            ? Statements.Relabelling("communities-relabel", job, SharedLabelsOf(steps).Where(label => label != job.SharedLabel))
            : Statements.Get(StatementFor(edit), job);
        var rows = await transaction.RowsAsync(statement, Parameters(edit, steps), cancellation);

        // A membership need not have notes to get back.
        if (edit == Edit.RestoreNotes) return;
        var written = rows.SelectMany(row => row.List<object>("written")).ToHashSet();
        var retired = rows.SelectMany(row => row.List<object>("retired")).ToHashSet();
        foreach (var (number, owned) in steps.Index())
        {
            object name = owned.Step.IsAboutNode ? (long)number : Format.Uid(job.Name, owned.Step.Community);
            if (!written.Contains(name)) owned.Skip();
            if (retired.Contains(name)) owned.NoteRetired();
        }
    }

    private Values Parameters(Edit edit, OwnedStep[] steps) => edit switch
    {
        Edit.CreateCommunity or Edit.UpdateCommunity or Edit.RefreshCommunity =>
            new() { ["communities"] = Array.ConvertAll(steps, owned => Properties(owned.Update, owned.Step.Community)) },
        Edit.Relabel => new() { ["uids"] = Array.ConvertAll(steps, owned => Format.Uid(job.Name, owned.Step.Community)) },
        Edit.RecordMembers => new() { ["communities"] = steps.GroupBy(owned => owned.Progress).SelectMany(Records).ToArray() },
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
        if (update.Own.HasCaptions) properties["caption"] = measures.Caption;
        if (update.Own.HasGroups) properties["group"] = measures.Group;
        return WithLevel(properties, update, measures);
    }

    private IEnumerable<Values> Records(IGrouping<Progress, OwnedStep> ofOneUpdate)
    {
        long[] ids = [.. ofOneUpdate.Select(owned => owned.Step.Community)];
        foreach (var (id, record) in ids.Zip(ofOneUpdate.Key.RecordsOf(ids)))
        {
            var properties = new Values { ["uid"] = Format.Uid(job.Name, id), ["memberDigests"] = record };
            if (ofOneUpdate.Key.Update.Plan.Origins.TryGetValue(id, out string? origin)) properties["ueocState"] = origin;
            yield return properties;
        }
    }

    private Values Link(Step step) => new() { ["uid"] = Format.Uid(job.Name, step.Community), ["parent"] = Format.Uid(job.Name, step.Target) };

    /// <summary>The steps of each community, which follow one another, with the number of the first.</summary>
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
        bool createsLinks = edit is Edit.AddMembership or Edit.AddExclusion;
        if (createsLinks || edit == Edit.RestoreNotes) group["nodes"] = Array.ConvertAll(steps, step => step.NodeId);
        else group["relationships"] = Array.ConvertAll(steps, step => step.Target);
        if (createsLinks && _key is not null) group["keys"] = Array.ConvertAll(steps, step => subgraph.KeyOf(step.Node, _key));
        if (edit == Edit.RemoveMembership) Ownership.AddOfMembership(group, update.Own);
        if (edit is Edit.RemoveMembership or Edit.RestoreNotes or Edit.AddExclusion) return group;

        var measures = update.Plan.Measures[id];
        var common = new Values { ["conductance"] = measures.Conductance };
        if (edit == Edit.AdoptMembership) common["job"] = job.Name;
        group["common"] = WithLevel(common, update, measures);
        group["pins"] = steps.Index().Where(step => step.Item.Pins).Select(step => (long)step.Index).ToArray();
        group["strengths"] = Array.ConvertAll(steps, step => step.Strength);
        group["primaries"] = Array.ConvertAll(steps, step => step.Primary);
        return group;
    }
}
