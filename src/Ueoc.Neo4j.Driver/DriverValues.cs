using System.Collections;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Official = Neo4j.Driver;

namespace Ueoc.Neo4j.Driver;

// Ueoc's statements go by id(), and so by the numeric ids that the driver calls obsolete.
#pragma warning disable CS0618

/// <summary>Turns the driver's values into those of the wire, and Ueoc's parameters into the driver's.</summary>
internal static class DriverValues
{
    public static Dictionary<string, object?> ToParameters(Values map) => map.ToDictionary(entry => entry.Key, entry => ToDriver(entry.Value));

    public static object? FromDriver(object? value) => value switch
    {
        null or bool or long or double or string or byte[] => value,
        Official.INode node => new Structure(ValueTypes.Node, [node.Id, node.Labels.ToArray(), MapOf(node.Properties)]),
        Official.IRelationship link => new Structure(ValueTypes.Relationship, [link.Id, link.StartNodeId, link.EndNodeId, link.Type]),
        Official.IPath path => PathOf(path),
        IEnumerable<KeyValuePair<string, object>> map => MapOf(map),
        IEnumerable list => list.Cast<object?>().Select(FromDriver).ToList(),
        _ => DriverTimes.FromDriver(value),
    };

    private static object? ToDriver(object? value) => value switch
    {
        Structure time => DriverTimes.ToDriver(time),
        Values map => ToParameters(map),
        ICollection list and not byte[] => list.Cast<object?>().Select(ToDriver).ToList(),
        _ => value,
    };

    private static Values MapOf(IEnumerable<KeyValuePair<string, object>> entries)
    {
        var map = new Values();
        foreach (var (key, value) in entries) map[key] = FromDriver(value);
        return map;
    }

    /// <summary>Its nodes and relationships in order, and for each hop the relationship's number and the next node's place.</summary>
    private static Structure PathOf(Official.IPath path) => new(ValueTypes.Path,
    [
        path.Nodes.Select(FromDriver).ToList(),
        path.Relationships.Select(link => new Structure((byte)'r', [link.Id, link.Type])).ToList(),
        Enumerable.Range(1, path.Relationships.Count).SelectMany(hop => (int[])[hop, hop]).ToList(),
    ]);
}
