using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Adds to a plan what a job writes besides its communities: the property on users' nodes, and a change of the shared label.</summary>
internal static class Tagging
{
    /// <summary>Only the job's own ids are replaced or removed.</summary>
    /// <param name="plan">The plan of the communities.</param>
    /// <param name="input">What was read.</param>
    /// <param name="cover">The main level's new cover, or null to remove all.</param>
    /// <param name="property">The property that the job writes now.</param>
    public static Plan WithProperty(Plan plan, ScopeInput input, Cover? cover, string? property)
    {
        List<Tag> tags = [];
        List<long> untagged = [];
        foreach (var (name, values) in input.NodeProperties)
        {
            foreach (var (id, node, wanted) in Wanted(input, values, name == property ? cover : null, isCleaning: cover is null))
            {
                object? stored = values.GetValueOrDefault(id);
                bool isUsers = stored is not null && !IsId(stored, input.LastId);
                if (isUsers && wanted is not null) untagged.Add(id);
                if (!isUsers && (long?)stored != wanted) tags.Add(new Tag(name, id, node, (long?)stored, wanted));
            }
        }

        var steps = tags.Select((tag, place) => new Step(Edit.WriteProperty, Community: 0, place) { Node = tag.Node, NodeId = tag.NodeId });
        return input.NodeProperties.Count == 0 ? plan : plan with { Steps = [.. steps, .. plan.Steps], Tags = tags, Untagged = untagged };
    }

    public static bool IsId(object value, long lastId) => value is long id && id >= 1 && id <= lastId;

    /// <summary>The old label goes first, since a user's constraint on it may be what the new one is to escape.</summary>
    public static Plan WithLabel(Plan plan, ScopeInput input, string? label)
    {
        if (input.State.Written.SharedLabels.SequenceEqual(label is null ? [] : [label])) return plan;
        var surviving = input.Stored.Where(community => plan.Measures.ContainsKey(community.Id));
        return plan with { Steps = [.. surviving.Select(community => new Step(Edit.Relabel, community.Id)), .. plan.Steps] };
    }

    /// <summary>The value that each node should have, with its number in the graph or -1.</summary>
    private static IEnumerable<(long Id, int Node, long? Value)> Wanted(
        ScopeInput input,
        Dictionary<long, object> values,
        Cover? cover,
        bool isCleaning)
    {
        foreach (var (node, id) in input.Subgraph.Ids.Index())
            yield return (id, node, cover?.PrimaryOf(node) is >= 0 and int primary ? cover.Ids[primary] : null);

        // A node that has moved to another partition may have that one's value by now.
        var own = input.Stored.Select(community => community.Id).ToHashSet();
        foreach (var (id, stored) in values.Where(value => !input.Subgraph.NodeById.ContainsKey(value.Key)))
        {
            if (isCleaning || (stored is long community && own.Contains(community))) yield return (id, -1, null);
        }
    }
}
