using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>What is needed of a node that a query returned. <c>Label</c> is its first.</summary>
internal readonly record struct NodeRow(long Id, string? Label, bool IsOurs, object? Key, object? Partition)
{
    /// <summary>Reads the columns id, labels, key and partition.</summary>
    public static NodeRow Read(IRecord record) =>
        WithLabels(record.ReadInteger(), record) with { Key = record.ReadValue(), Partition = record.ReadValue() };

    /// <summary>Reads a whole node's labels and properties. The properties that are not needed stay undecoded.</summary>
    public static NodeRow ReadWhole(long id, IRecord record, JobOptions job)
    {
        var node = WithLabels(id, record);
        for (int left = record.ReadMapLength(); left > 0; left--)
        {
            string? name = record.ReadValue() as string;
            if (name != job.Key && name != job.PartitionBy)
            {
                record.Skip();
                continue;
            }

            object? value = record.ReadValue();
            node = node with { Key = name == job.Key ? value : node.Key, Partition = name == job.PartitionBy ? value : node.Partition };
        }

        return node;
    }

    private static NodeRow WithLabels(long id, IRecord record)
    {
        var labels = record.ReadValue() as List<object?> ?? throw Failures.Protocol("a node is malformed");
        return new NodeRow(id, labels.FirstOrDefault() as string, labels.Exists(label => Format.OwnLabels.Contains(label)), null, null);
    }
}
