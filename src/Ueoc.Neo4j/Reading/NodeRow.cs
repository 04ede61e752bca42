using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>What is needed of a node that a query returned. <c>Label</c> is its first.</summary>
internal readonly record struct NodeRow(long Id, string? Label, bool IsOurs, object? Key, object? Partition)
{
    /// <summary>Reads the columns id, labels, key and partition.</summary>
    public static NodeRow Read(IRecord record) =>
        Of(record.ReadInteger(), ReadLabels(record)) with { Key = record.ReadValue(), Partition = record.ReadValue() };

    /// <summary>Reads a whole node's labels and properties. The properties that are not needed stay undecoded.</summary>
    public static NodeRow ReadWhole(long id, IRecord record, NodeProperty? key, string? partitionBy)
    {
        var labels = ReadLabels(record);
        int rule = key?.RuleFor(labels) ?? -1;
        var (node, keyName) = (Of(id, labels) with { Key = key?.Pack(rule, null) }, rule < 0 ? null : key!.Rules[rule].Property);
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

    private static List<object?> ReadLabels(IRecord record) => record.ReadValue() as List<object?> ?? throw Failures.Protocol("a node is malformed");

    private static NodeRow Of(long id, List<object?> labels) =>
        new(id, labels.FirstOrDefault() as string, labels.Exists(label => Format.OwnLabels.Contains(label)), null, null);
}
