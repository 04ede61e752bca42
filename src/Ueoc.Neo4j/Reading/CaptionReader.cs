using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads what people know nodes by.</summary>
internal sealed class CaptionReader(IDatabase database, Access access, NodeProperty property)
{
    private readonly HashSet<int> _usedRules = [];

    /// <summary>The rules under which no node that was read has a value.</summary>
    public List<(string Label, string Property)> Unused => [.. property.Rules.Where((_, rule) => !_usedRules.Contains(rule))];

    public bool FoundAny => _usedRules.Count > 0;

    /// <summary>For each subgraph, each node's value, or null if it has none that JSON could hold.</summary>
    public async Task<List<object?[]>> ReadAsync(IReadOnlyCollection<Subgraph> subgraphs, CancellationToken cancellation)
    {
        long[] ids = [.. subgraphs.SelectMany(subgraph => subgraph.Ids)];
        var found = new Dictionary<long, object?>(ids.Length);
        await new NodeStore(database, access).ReadAsync(ids, property, (id, packed) =>
        {
            var (rule, value) = property.Unpack(packed);
            if (value is null or Structure or byte[] or Values or List<object?> and [Structure, ..]) return;
            found[id] = value;
            _usedRules.Add(rule);
        }, cancellation);
        return [.. subgraphs.Select(subgraph => Array.ConvertAll(subgraph.Ids, found.GetValueOrDefault))];
    }
}
