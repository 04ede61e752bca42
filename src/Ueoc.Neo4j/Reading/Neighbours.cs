using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads a node's list of neighbours in a row: ids, or lists of an id with a weight, a type or both.</summary>
internal sealed class Neighbours(bool haveWeights, bool haveTypes, GraphRules rules)
{
    public void Read(IRecord record, int count, IGraphSink sink, int node)
    {
        for (; count > 0; count--)
        {
            if (haveWeights || haveTypes) record.ReadListLength();
            int neighbour = sink.SlotOf(record.ReadInteger());
            Weight? weight = haveWeights ? Weight.Read(record, rules) : null;
            sink.AddEdge(node, neighbour, weight, haveTypes ? record.ReadValue() as string : null);
        }
    }
}
