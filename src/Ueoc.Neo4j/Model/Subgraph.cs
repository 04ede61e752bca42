using System.Globalization;
using Ueoc.Core;

namespace Ueoc.Neo4j.Model;

/// <summary>A graph as read, with what finds each of its nodes in the database again. The ids hold only for this run.</summary>
/// <param name="Graph">The graph; nodes are named by key, or by id.</param>
/// <param name="Ids">Each node's id in the database.</param>
/// <param name="NumericKeys">Whether each node's key is a whole number rather than text.</param>
/// <param name="NodeById">The reverse of <paramref name="Ids"/>.</param>
/// <param name="Labels">Labels of which every node has at least one; empty if there is no such list.</param>
internal sealed record Subgraph(Graph Graph, long[] Ids, bool[] NumericKeys, Dictionary<long, int> NodeById, string[] Labels)
{
    public static Subgraph Empty { get; } = new(new GraphBuilder().Build(), [], [], [], []);

    /// <summary>How many relationships were read, with those that were merged or dropped.</summary>
    public long Relationships { get; init; }

    /// <summary>The keys that are dates or times, by their nodes' ids.</summary>
    public Dictionary<long, object> TemporalKeys { get; init; } = [];

    /// <summary>The value that each known group's name stands for.</summary>
    public Dictionary<string, object> GroupValues { get; init; } = [];

    /// <summary>The nodes that a maximum degree has left out, by their ids.</summary>
    public Dictionary<long, Hub> Hubs { get; private init; } = [];

    /// <summary>The node with an id, or -1 if the graph has none that can be a member.</summary>
    public int MemberById(long id) => NodeById.TryGetValue(id, out int node) && Graph.IsMember(node) ? node : -1;

    public Subgraph WithCaptions(object?[] values) =>
        this with { Graph = Graph.WithCaptions(Array.ConvertAll(values, value => value is null ? null : JsonValues.Text(value))) };

    /// <summary>The subgraph without the hubs that the rules leave out, and with its members marked.</summary>
    public Subgraph Under(GraphRules rules)
    {
        var graph = rules.ApplyTo(Graph, out int[]? kept);
        if (kept is null) return this with { Graph = graph };
        long[] ids = Array.ConvertAll(kept, node => Ids[node]);
        var nodeById = ids.Index().ToDictionary(node => node.Item, node => node.Index);
        var hubs = Ids.Where(id => !nodeById.ContainsKey(id)).ToDictionary(id => id, id => Hub.Of(Graph, NodeById[id]));
        bool[] numericKeys = Array.ConvertAll(kept, node => NumericKeys[node]);
        return this with { Graph = graph, Ids = ids, NumericKeys = numericKeys, NodeById = nodeById, Hubs = hubs };
    }

    /// <summary>A node's key as statements take it.</summary>
    public object? KeyOf(int node, PropertyRules key)
    {
        var (name, label) = Graph.FullNameOf(node);
        object value = NumericKeys[node] ? long.Parse(name, CultureInfo.InvariantCulture) : TemporalKeys.GetValueOrDefault(Ids[node], name);
        return key.Pack(key.RuleFor([label]), value);
    }
}
