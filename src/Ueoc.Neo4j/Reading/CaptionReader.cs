using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads what people know nodes by.</summary>
internal sealed class CaptionReader(IDatabase database, Access access, PropertyRules property)
{
    private readonly HashSet<int> _usedRules = [];
    private readonly Dictionary<long, object?> _values = [];

    public PropertyRules Property => property;

    /// <summary>The rules under which no node that was read has a value.</summary>
    public List<(string Label, string Property)> Unused => [.. property.Rules.Where((_, rule) => !_usedRules.Contains(rule))];

    public bool FoundAny => _usedRules.Count > 0;

    /// <summary>Reads the captions of the builders' nodes, and drops the nodes that have been deleted since they were read.</summary>
    public async Task ReadAsync(List<SubgraphBuilder> builders, CancellationToken cancellation)
    {
        await ReadAsync([.. builders.SelectMany(builder => builder.Roster.Ids)], cancellation);
        foreach (var roster in builders.Select(builder => builder.Roster))
            roster.Ids.Where(id => !_values.ContainsKey(id)).ToList().ForEach(roster.Drop);
    }

    public Task ReadMissingAsync(long[] ids, CancellationToken cancellation) => ReadAsync([.. ids.Except(_values.Keys)], cancellation);

    public Task ReadAsync(long[] ids, CancellationToken cancellation) =>
        new NodeStore(database, access).ReadAsync(ids, property, (id, packed) =>
        {
            var (rule, given) = property.Unpack(packed);
            object? value = given is List<object?> list ? list.ConvertAll(ITemporal.Spelt) : ITemporal.Spelt(given);
            bool isCaption = value is not (null or Structure or byte[] or Values or List<object?> and [Structure, ..]);
            _values[id] = isCaption ? value : null;
            if (isCaption) _usedRules.Add(rule);
        }, cancellation);

    /// <summary>Each node's value, or null if it has none that JSON could hold.</summary>
    public object?[] ValuesOf(Subgraph subgraph) => Array.ConvertAll(subgraph.Ids, _values.GetValueOrDefault);
}
