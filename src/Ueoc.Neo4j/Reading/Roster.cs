using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Reading;

/// <summary>
/// The nodes of a subgraph that is being read, and their names. Each id that comes up gets a slot, and is a node of the
/// graph once it has a name of its own. A node whose key is missing or repeated is in doubt until it is read again.
/// </summary>
internal sealed class Roster(JobOptions job)
{
    private const int None = -1;

    private readonly PropertyRules? _key = job.KeyProperty;
    private readonly Dictionary<long, int> _slotById = [];
    private readonly List<Slot> _slots = [];
    private readonly NameIndex _names = new();
    private readonly List<int> _slotByName = [];
    private readonly HashSet<int> _repeatedNames = [];
    private readonly OrderedDictionary<long, object?> _doubtfulKeys = [];
    private readonly Dictionary<string, string[]> _labelSets = [];
    private readonly Dictionary<long, object> _temporalKeys = [];

    public int DoubtCount => _doubtfulKeys.Count;

    /// <summary>What is wrong with the first node that is still in doubt.</summary>
    public InputException? Fault => _doubtfulKeys.Count == 0 ? null : BadKey(_key!, _doubtfulKeys.GetAt(0).Key, _doubtfulKeys.GetAt(0).Value);

    /// <summary>The ids of the nodes that have a name.</summary>
    public IEnumerable<long> Ids => _slots.Where(slot => slot.Name != None).Select(slot => slot.Id);

    public int SlotOf(long id)
    {
        ref int slot = ref CollectionsMarshal.GetValueRefOrAddDefault(_slotById, id, out bool known);
        if (known) return slot;
        _slots.Add(new Slot(id, None));
        return slot = _slots.Count - 1;
    }

    public long IdOf(int slot) => _slots[slot].Id;

    public bool IsNode(int slot) => _slots[slot].Name != None;

    /// <summary>Names a node, or puts it in doubt along with any other that has its key.</summary>
    public void Enter(long id, object? key, string[] labels)
    {
        int slot = SlotOf(id);
        if (IsNode(slot) || _doubtfulKeys.ContainsKey(id)) return;
        if ((_key is null ? new NodeName(id.ToString(CultureInfo.InvariantCulture)) : _key.NameOf(key) ?? AsEvidence(id, labels)) is not { } name)
        {
            Doubt(id, key);
            return;
        }

        int index = _names.Intern(Encoding.UTF8.GetBytes(name.Packed));
        if (index == _slotByName.Count) _slotByName.Add(None);
        if (_slotByName[index] is not None and int holder)
        {
            _repeatedNames.Add(index);
            Doubt(IdOf(holder), key);
        }

        if (_repeatedNames.Contains(index))
        {
            Doubt(id, key);
            return;
        }

        _slotByName[index] = slot;
        object? value = _key?.Unpack(key).Value;
        if (value is ITemporal) _temporalKeys[id] = value;
        _slots[slot] = new Slot(id, index, HasNumericKey: value is long, Shared(labels));
    }

    /// <summary>Keeps a node out of the graph until it is read again.</summary>
    public void Doubt(long id, object? key)
    {
        Drop(id);
        _doubtfulKeys.TryAdd(id, key);
    }

    /// <summary>Takes a node out of the graph, and so its edges too.</summary>
    public void Drop(long id)
    {
        int slot = SlotOf(id);
        if (IsNode(slot)) _slotByName[_slots[slot].Name] = None;
        _slots[slot] = new Slot(id, None);
    }

    /// <summary>The ids of the nodes in doubt. Each stays out of the graph unless it is entered again.</summary>
    public long[] TakeDoubts()
    {
        long[] ids = [.. _doubtfulKeys.Keys];
        _doubtfulKeys.Clear();
        _repeatedNames.Clear();
        return ids;
    }

    /// <summary>Numbers the nodes in the order of their names, and joins them by these edges between slots.</summary>
    public Subgraph Build(EdgeBuffer edges, TypedEdges types)
    {
        var names = _names.Names.Sorted(out int[] nodeOfName, keeps: name => _slotByName[name] != None);
        int[] nodeOfSlot = new int[_slots.Count];
        long[] ids = new long[names.Count];
        bool[] numericKeys = new bool[names.Count];
        string[][] labels = new string[names.Count][];
        foreach (var (index, slot) in _slots.Index())
        {
            int node = nodeOfSlot[index] = slot.Name == None ? None : nodeOfName[slot.Name];
            if (node == None)
            {
                _slotById.Remove(slot.Id);
                continue;
            }

            ids[node] = slot.Id;
            numericKeys[node] = slot.HasNumericKey;
            labels[node] = slot.Labels!;
            _slotById[slot.Id] = node;
        }

        var keyLabels = _key is { IsByLabel: true } ? _key.Rules.Select(rule => rule.Label) : null;
        var graph = new Graph(edges.Drain(nodeOfSlot, names.Count, new Work(job.Detection.Threads, progress: null, default)), names, keyLabels)
        {
            Labels = job.ReadsLabels ? new NodeLabels(labels) : null,
            Types = types.Renumber(nodeOfSlot),
        };
        return new Subgraph(graph, ids, numericKeys, _slotById, LabelsToCheck()) { TemporalKeys = _temporalKeys };
    }

    /// <summary>Nothing is written to evidence, so it can do without a key. A node that is being deleted has no labels.</summary>
    private NodeName? AsEvidence(long id, string[] labels) =>
        job.Rules.Members is { Count: > 0 } members && labels.Length > 0 && !labels.Any(members.Contains)
            ? new NodeName(FormattableString.Invariant($"id {id}"), _key!.IsByLabel ? PropertyRules.AnyLabel : null)
            : null;

    /// <summary>Labels of which every node has one, or none if a query returned a node without any.</summary>
    private string[] LabelsToCheck() => job.Query is null ? [.. job.Labels]
        : _labelSets.ContainsKey("") ? []
        : [.. _labelSets.Values.Select(labels => labels[0]).Distinct()];

    /// <summary>
    /// The array that all nodes with these labels share. A label that the user named comes first, and one like
    /// <c>__Entity__</c> last.
    /// </summary>
    private string[] Shared(string[] labels)
    {
        ref string[]? shared = ref CollectionsMarshal.GetValueRefOrAddDefault(_labelSets, string.Join('\0', labels), out _);
        return shared ??=
        [
            .. labels.OrderBy(label => (!job.Rules.Members.Contains(label), !job.Labels.Contains(label), label.StartsWith('_')))
                .ThenBy(label => label, StringComparer.Ordinal),
        ];
    }

    private InputException BadKey(PropertyRules key, long id, object? packed)
    {
        var (rule, value) = key.Unpack(packed);
        if (rule < 0) return new($"The node with id {id} has none of the labels in --key {key}. Give its label a key too.");
        string property = Wording.Quote(key.Rules[rule].Property);
        string advice = job.Labels.Count == 1 || key.IsByLabel ? "" : " With several labels, give --key LABEL=PROPERTY for each.";
        return new((value, key.NameOf(packed)) switch
        {
            (null, _) => $"The node with id {id} has no property {property}. --key needs one that every selected node has.{advice}",
            (_, { } name) =>
                $"The key {Wording.Quote($"{name}")} is repeated: two nodes have it as their {property}. --key needs a unique property.{advice}",
            _ => $"The property {property} of the node with id {id} is of type {ValueTypes.NameOf(value)}, "
                + "neither text nor a whole number, a date or a time. Choose another --key.",
        });
    }

    private readonly record struct Slot(long Id, int Name, bool HasNumericKey = false, string[]? Labels = null);
}
