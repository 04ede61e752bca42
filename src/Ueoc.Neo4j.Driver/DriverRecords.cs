using System.Buffers;
using System.Runtime.InteropServices;
using Ueoc.Neo4j.Bolt;
using Official = Neo4j.Driver;

namespace Ueoc.Neo4j.Driver;

/// <summary>Hands the driver's records to Ueoc's readers. Encoding each again lets both clients share one cursor over values.</summary>
internal sealed class DriverRecords(string[] columns)
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly PackStreamReader _reader = new() { Columns = columns };

    public string[] Columns => columns;

    /// <summary>The cursor is valid until the next record is opened.</summary>
    public IRecord Open(Official.IRecord record)
    {
        _bytes.ResetWrittenCount();
        var writer = new PackStreamWriter(_bytes);
        for (int column = 0; column < columns.Length; column++) writer.Write(DriverValues.FromDriver(record[column]));
        MemoryMarshal.TryGetArray(_bytes.WrittenMemory, out var encoded);
        _reader.Open(encoded);
        return _reader;
    }
}
