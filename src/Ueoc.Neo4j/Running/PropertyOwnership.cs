using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;

namespace Ueoc.Neo4j.Running;

/// <summary>Keeps a run off the properties that are the user's, and reads the one that a job writes on users' nodes.</summary>
internal sealed class PropertyOwnership(Session session)
{
    /// <summary>Refuses a job that would begin to write a property where a user has one. All partitions are checked before any is written.</summary>
    public async Task CheckAsync(JobOptions job, List<JobState> stored, CancellationToken cancellation)
    {
        await CheckCommunitiesAsync(job, stored, cancellation);
        if (job.WriteProperty is not { } property) return;
        long[] taken = await FindUsersValuesAsync(job, property, stored, cancellation);

        // Another worker may have begun the same run meanwhile.
        if (taken.Length == 0 || IsSettled(job, await session.Jobs.ReadAllAsync(job.Name, cancellation))) return;
        throw new InputException(
            $"The property {Wording.Quote(property)} is already on {Wording.Count(taken.Length, "selected node")}, such as "
            + $"{await NameAsync(job, taken[0], cancellation)}, and this job did not write it. "
            + "Give --write-property another name, or remove that property first.");
    }

    /// <summary>The inputs with the values that their nodes and former members have, of each property that the job has written or writes.</summary>
    public async Task<List<ScopeInput>> WithValuesAsync(List<ScopeInput> inputs, JobOptions job, CancellationToken cancellation)
    {
        if (job.WriteProperty is null && inputs.TrueForAll(input => input.State.Written.NodeProperties.Length == 0)) return inputs;
        long lastId = (await session.Jobs.ReadAsync([new Scope(job.Name, null)], cancellation))[0].LastId;
        List<ScopeInput> complete = [];
        foreach (var input in inputs)
        {
            var departed = input.Stored.SelectMany(community => community.Departed).Select(member => member.NodeId);
            var values = new Dictionary<string, Dictionary<long, object>>();
            foreach (string property in input.State.Written.Union(Footprint.Of(job)).NodeProperties)
                values[property] = await ValuesAsync([.. input.Subgraph.Ids.Union(departed)], property, cancellation);
            complete.Add(input with { NodeProperties = values, LastId = lastId });
        }

        return complete;
    }

    /// <summary>A node as people know it.</summary>
    public async Task<string> NameAsync(JobOptions job, long id, CancellationToken cancellation)
    {
        var property = job.KeyProperty ?? job.CaptionOrDefault;
        NodeName? name = null;
        await session.Nodes.ReadAsync([id], property, (_, value) => name = property.NameOf(value), cancellation);
        return name is null ? $"the node with id {id}" : Wording.Quote($"{name}");
    }

    /// <summary>
    /// The input with the values of selected nodes that have no membership too. An application that copies
    /// a node copies the property too.
    /// </summary>
    public async Task<ScopeInput> WithStraysAsync(ScopeInput input, List<JobState> states, CancellationToken cancellation)
    {
        var selection = JobState.NewestOptions(states);
        if (selection is null || input.NodeProperties.Count == 0) return input;
        long[] ids = await IdsOrNoneAsync(selection, cancellation);
        var values = new Dictionary<string, Dictionary<long, object>>();
        foreach (var (property, ofMembers) in input.NodeProperties)
            values[property] = ofMembers.UnionBy(await ValuesAsync(ids, property, cancellation), node => node.Key).ToDictionary();
        return input with { NodeProperties = values };
    }

    private static bool HasWritten(JobOptions job, List<JobState> states) =>
        states.Exists(state => state.Written.NodeProperties.Contains(job.WriteProperty));

    /// <summary>Whether neither the property nor any kind of node is new to the job.</summary>
    private static bool IsSettled(JobOptions job, List<JobState> states) =>
        HasWritten(job, states) && (JobState.NewestOptions(states) is not { } before || new SelectionChange(before, job).SelectsSameNodes);

    /// <summary>The ids of the nodes that have the property, among those to which the job has never written it.</summary>
    private async Task<long[]> FindUsersValuesAsync(JobOptions job, string property, List<JobState> stored, CancellationToken cancellation)
    {
        if (IsSettled(job, stored)) return [];
        long[] selected = await session.ReaderFor(job).IdsAsync(cancellation);
        if (!HasWritten(job, stored)) return [.. (await ValuesAsync(selected, property, cancellation)).Keys];

        // If the earlier selection can no longer be read, only the values tell which nodes it had.
        long[] earlier = await IdsOrNoneAsync(JobState.NewestOptions(stored)!, cancellation);
        long lastId = earlier.Length == 0 ? stored.Max(state => state.LastId) : 0;
        var values = await ValuesAsync([.. selected.Except(earlier)], property, cancellation);
        return [.. values.Where(node => !Tagging.IsId(node.Value, lastId)).Select(node => node.Key)];
    }

    private async Task CheckCommunitiesAsync(JobOptions job, List<JobState> stored, CancellationToken cancellation)
    {
        // An earlier release did not say what its interrupted write was adding.
        var added = stored.Where(state => state.IsReady || state is { IsWriting: true, IsMigrated: false })
            .ToDictionary(state => state.Scope, state => Footprint.Of(job).Except(state.Written));
        var widening = stored.FindAll(state => added.GetValueOrDefault(state.Scope)?.CommunityProperties.Length > 0);
        if (widening.Count == 0) return;
        foreach (var (id, found) in await session.UsersWork.ReadAsync(widening, cancellation))
        {
            if (found.Properties.Intersect(added[found.Scope].CommunityProperties).FirstOrDefault() is { } name)
                throw Taken($"The community {id}", name);
            if (found.Notes.Values.SelectMany(names => names).Intersect(added[found.Scope].MembershipProperties).FirstOrDefault() is { } note)
                throw Taken($"A membership of the community {id}", note);
        }

        InputException Taken(string holder, string name) => new(
            $"{holder} of the job {Wording.Quote(job.Name)} has a property {Wording.Quote(name)} that the job did not write, "
            + "and this run would write one. Rename or remove yours first.");
    }

    // A query that no longer runs must not keep its job from being cleaned.
    private async Task<long[]> IdsOrNoneAsync(JobOptions selection, CancellationToken cancellation)
    {
        try
        {
            return await session.ReaderFor(selection).IdsAsync(cancellation);
        }
        catch (InputException)
        {
            return [];
        }
    }

    private async Task<Dictionary<long, object>> ValuesAsync(long[] ids, string property, CancellationToken cancellation)
    {
        var values = new Dictionary<long, object>();
        await session.Nodes.ReadAsync(ids, PropertyRules.Plain(property), (id, value) =>
        {
            if (value is not null) values[id] = value;
        }, cancellation);
        return values;
    }
}
