using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Adds to a plan what a job writes besides its communities: the property on users' nodes, and a change of the shared label.</summary>
internal static class Tagging
{
    /// <summary>
    /// The property is removed before any membership goes, and set after all have come. So at any commit only members have
    /// it, and they can be found again.
    /// </summary>
    /// <param name="plan">The plan of the communities.</param>
    /// <param name="input">What was read.</param>
    /// <param name="cover">The main level's new cover, or null to remove all.</param>
    /// <param name="property">The property that the job writes now.</param>
    public static Plan WithProperty(Plan plan, ScopeInput input, Cover? cover, string? property)
    {
        List<Tag> tags = [.. input.NodeProperties.SelectMany(stored => Differences(input, stored.Key, stored.Value, cover, property))];
        if (tags.Count == 0) return plan;
        var steps = tags.Index()
            .OrderBy(tag => tag.Item.NodeId)
            .ToLookup(tag => tag.Item.Value is null, tag => new Step(Edit.WriteProperty, Community: 0, tag.Index) { Node = tag.Item.Node });
        return plan with { Steps = [.. steps[true], .. plan.Steps, .. steps[false]], Tags = tags };
    }

    /// <summary>The old label goes first, since a user's constraint on it may be what the new one is to escape.</summary>
    public static Plan WithLabel(Plan plan, ScopeInput input, string? label)
    {
        if (input.State.SharedLabels.SequenceEqual(label is null ? [] : [label])) return plan;
        var surviving = input.Stored.Where(community => plan.Measures.ContainsKey(community.Id));
        return plan with { Steps = [.. surviving.Select(community => new Step(Edit.Relabel, community.Id)), .. plan.Steps] };
    }

    private static IEnumerable<Tag> Differences(ScopeInput input, string name, Dictionary<long, object> values, Cover? cover, string? written)
    {
        foreach (var (node, id) in input.Subgraph.Ids.Index())
        {
            long? wanted = name == written && cover?.PrimaryOf(node) is >= 0 and int primary ? cover.Ids[primary] : null;
            object? stored = values.GetValueOrDefault(id);
            if (!Equals(stored, wanted)) yield return new Tag(name, id, node, stored, wanted);
        }

        // A node that has moved to another partition may have that one's value by now.
        var own = input.Stored.Select(community => community.Id).ToHashSet();
        foreach (var (id, stored) in values.Where(value => !input.Subgraph.NodeById.ContainsKey(value.Key)))
        {
            if (cover is null || (stored is long community && own.Contains(community))) yield return new Tag(name, id, Node: -1, stored, Value: null);
        }
    }
}
