using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads the groups that some members are known to be in, from a property of theirs.</summary>
internal sealed class KnownReader(IDatabase database, Access access, string property)
{
    private readonly Dictionary<long, List<object?>> _values = [];

    public bool FoundAny => _values.Count > 0;

    public Task ReadAsync(IEnumerable<Subgraph> subgraphs, CancellationToken cancellation)
    {
        long[] members = [.. subgraphs.SelectMany(subgraph => subgraph.Ids.Where((_, node) => subgraph.Graph.IsMember(node)))];
        return new NodeStore(database, access).ReadAsync(members, PropertyRules.Plain(property), Note, cancellation);

        void Note(long id, object? value)
        {
            if ((value as List<object?> ?? [value]).FindAll(group => group is not (null or "" or double.NaN)) is [_, ..] groups) _values[id] = groups;
        }
    }

    /// <summary>A subgraph with its groups. Values that are spelt alike, such as 2 and '2', are one group.</summary>
    /// <exception cref="InputException">A value cannot name a group.</exception>
    public Subgraph ApplyTo(Subgraph subgraph)
    {
        var members = subgraph.Ids.SelectMany((id, node) => _values.GetValueOrDefault(id, []).Select(group => (Node: node, Group: group!))).ToList();
        if (members.Find(member => member.Group is not (string or long or double or bool)) is (var odd, { } value))
        {
            throw new InputException(
                $"The property {Wording.Quote(property)} of the node {Wording.Quote($"{subgraph.Graph.FullNameOf(odd)}")} is of type "
                + $"{ValueTypes.NameOf(value)}. --known needs texts, numbers or booleans.");
        }

        return subgraph with
        {
            Graph = subgraph.Graph.WithKnown(members.Select(member => (member.Node, JsonValues.Text(member.Group)))),
            GroupValues = members.Select(member => member.Group).DistinctBy(JsonValues.Text).ToDictionary(JsonValues.Text),
        };
    }
}
