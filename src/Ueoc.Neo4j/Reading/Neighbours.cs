using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

/// <summary>A node's list of neighbours in a row: ids, or pairs of an id and a weight.</summary>
internal static class Neighbours
{
    public static void Read(IRecord record, int count, IGraphSink sink, int node, bool weighted)
    {
        for (; count > 0; count--)
        {
            if (weighted) record.ReadListLength();
            int neighbour = sink.SlotOf(record.ReadInteger());
            if (weighted) sink.AddEdge(node, neighbour, Weight.Read(record));
            else sink.AddEdge(node, neighbour);
        }
    }
}
