using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>Reads the property that a job writes on users' nodes, and keeps it off one that is theirs.</summary>
internal sealed class PropertyOwnership(Session session)
{
    /// <summary>Refuses a property that is new to the job, if a selected node has it. All partitions are checked before any is written.</summary>
    public async Task CheckAsync(JobOptions job, List<JobState> stored, CancellationToken cancellation)
    {
        if (job.WriteProperty is not { } property || IsOurs(stored)) return;
        var values = await ValuesAsync(await session.ReaderFor(job).IdsAsync(cancellation), property, cancellation);

        // Another worker may have begun the same first run meanwhile.
        if (values.Count == 0 || IsOurs(await session.Jobs.ReadAllAsync(job.Name, cancellation))) return;
        throw new InputException(
            $"The property {Wording.Quote(property)} is already on {Wording.Count(values.Count, "selected node")}, "
            + "and this job did not write it. Give --write-property another name, or remove that property first.");

        bool IsOurs(List<JobState> states) => states.Exists(state => state.NodeProperties.Contains(property));
    }

    /// <summary>The input with the values that its nodes and its former members have, of each property that the job has written or writes.</summary>
    public async Task<ScopeInput> WithValuesAsync(ScopeInput input, string? written, CancellationToken cancellation)
    {
        var departed = input.Stored.SelectMany(community => community.Departed).Select(member => member.NodeId);
        var values = new Dictionary<string, Dictionary<long, object>>();
        foreach (string property in input.State.NodeProperties.Append(written).OfType<string>().Distinct())
            values[property] = await ValuesAsync([.. input.Subgraph.Ids.Union(departed)], property, cancellation);
        return input with { NodeProperties = values };
    }

    /// <summary>
    /// The input with those of the job's values that are on selected nodes without a membership. An application that copies
    /// a node copies the property too.
    /// </summary>
    public async Task<ScopeInput> WithStraysAsync(ScopeInput input, List<JobState> states, CancellationToken cancellation)
    {
        var selection = JobState.LastSelection(states);
        if (selection is null || input.NodeProperties.Count == 0) return input;
        long lastId = states.Max(state => state.LastId);
        long[] ids = await IdsOrNoneAsync(selection, cancellation);
        var values = new Dictionary<string, Dictionary<long, object>>();
        foreach (var (property, ofMembers) in input.NodeProperties)
        {
            var strays = (await ValuesAsync(ids, property, cancellation)).Where(node => node.Value is long id && id >= 1 && id <= lastId);
            values[property] = ofMembers.UnionBy(strays, node => node.Key).ToDictionary();
        }

        return input with { NodeProperties = values };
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
        await session.Nodes.ReadAsync(ids, NodeProperty.Plain(property), (id, value) =>
        {
            if (value is not null) values[id] = value;
        }, cancellation);
        return values;
    }
}
