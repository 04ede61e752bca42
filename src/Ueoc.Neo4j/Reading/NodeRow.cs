using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>What is needed of a node that a query returned.</summary>
internal readonly record struct NodeRow(long Id, string[] Labels, object? Key, object? Partition)
{
    public bool IsOurs => Labels.Any(Format.OwnLabels.Contains);

    /// <summary>Reads the columns id, labels, key and partition.</summary>
    public static NodeRow Read(IRecord record) =>
        new(record.ReadInteger(), ReadLabels(record), record.ReadValue(), record.ReadValue());

    /// <summary>Reads a whole node's labels and properties. The properties that are not needed stay undecoded.</summary>
    public static NodeRow ReadWhole(long id, IRecord record, PropertyRules? key, string? partitionBy)
    {
        string[] labels = ReadLabels(record);
        int rule = key?.RuleFor(labels) ?? -1;
        var (node, keyName) = (new NodeRow(id, labels, key?.Pack(rule, null), null), rule < 0 ? null : key!.Rules[rule].Property);
        for (int left = record.ReadMapLength(); left > 0; left--)
        {
            string? name = record.ReadValue() as string;
            if (name != keyName && name != partitionBy)
            {
                record.Skip();
                continue;
            }

            object? value = record.ReadValue();
            node = node with { Key = name == keyName ? key!.Pack(rule, value) : node.Key, Partition = name == partitionBy ? value : node.Partition };
        }

        return node;
    }

    public static string[] ReadLabels(IRecord record) =>
        record.ReadValue() is List<object?> labels ? [.. labels.OfType<string>()] : throw Failures.Protocol("a node is malformed");
}
