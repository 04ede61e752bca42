using System.Buffers.Binary;
using System.Text;
using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>Decodes one PackStream 1 message in place. No size in it is trusted further than the message is long.</summary>
internal sealed class PackStreamReader : IRecord
{
    // The plan of a long query nests two levels an operator.
    public const int MaxNesting = 512;

    private byte[] _bytes = [];
    private int _position, _end;

    private enum Kind
    {
        Null,
        Boolean,
        Integer,
        Float,
        Bytes,
        Text,
        List,
        Map,
        Structure,
    }

    public string[] Columns { get; set; } = [];

    public bool IsList => _position < _end && _bytes[_position] is (>= 0x90 and <= 0x9F) or (>= 0xD4 and <= 0xD6);

    public bool IsMap => _position < _end && _bytes[_position] is (>= 0xA0 and <= 0xAF) or (>= 0xD8 and <= 0xDA);

    public void EnterRecord()
    {
        if (ReadListLength() != Columns.Length) throw Malformed("a record does not match its columns");
    }

    public void Open(ArraySegment<byte> message) => (_bytes, _position, _end) = (message.Array!, message.Offset, message.Offset + message.Count);

    /// <summary>Enters a message and returns its tag.</summary>
    public byte ReadMessageTag() => Head(out _) == Kind.Structure ? Take(1)[0] : throw Malformed("a message is not a structure");

    public long ReadInteger() => Head(out long value) == Kind.Integer ? value : throw Malformed("an integer was expected");

    public int ReadListLength() => Head(out long length) == Kind.List ? (int)length : throw Malformed("a list was expected");

    public bool TryReadNumber(out double number)
    {
        int start = _position;
        var kind = Head(out long value);
        number = kind == Kind.Float ? BitConverter.Int64BitsToDouble(value) : value;
        if (kind is Kind.Float or Kind.Integer) return true;
        _position = start;
        return false;
    }

    public int ReadMapLength() => Head(out long length) == Kind.Map ? (int)length : throw Malformed("a map was expected");

    public int ReadStructureLength()
    {
        if (Head(out long fields) != Kind.Structure) throw Malformed("a structure was expected");
        Take(1);
        return (int)fields;
    }

    public byte? PeekTag() => _end - _position >= 2 && _bytes[_position] >> 4 == 0xB ? _bytes[_position + 1] : null;

    public object? ReadValue() => Read(depth: 0);

    public void Skip(int count = 1)
    {
        for (long pending = count; pending > 0; pending--)
        {
            var kind = Head(out long size);
            if (kind is Kind.Text or Kind.Bytes or Kind.Structure) Take(kind == Kind.Structure ? 1 : (int)size);
            pending += kind switch { Kind.List or Kind.Structure => size, Kind.Map => 2 * size, _ => 0 };
        }
    }

    private static DatabaseException Malformed(string cause) => Failures.Protocol(cause);

    private object? Read(int depth)
    {
        if (depth > MaxNesting) throw Malformed($"values are nested deeper than {MaxNesting}");
        return Head(out long value) switch
        {
            Kind.Null => null,
            Kind.Boolean => value != 0,
            Kind.Integer => value,
            Kind.Float => BitConverter.Int64BitsToDouble(value),
            Kind.Bytes => Take((int)value).ToArray(),
            Kind.Text => Encoding.UTF8.GetString(Take((int)value)),
            Kind.List => Items(value, depth),
            Kind.Map => Entries(value, depth),
            _ => new Structure(Take(1)[0], Items(value, depth)),
        };
    }

    private List<object?> Items(long count, int depth)
    {
        var items = new List<object?>((int)Math.Min(count, 1024));
        while (items.Count < count) items.Add(Read(depth + 1));
        return items;
    }

    private Values Entries(long count, int depth)
    {
        var map = new Values();
        for (; count > 0; count--) map[Read(depth + 1) as string ?? throw Malformed("a map's key is not text")] = Read(depth + 1);
        return map;
    }

    /// <summary>Reads a marker, and with it a scalar's value or a container's size.</summary>
    private Kind Head(out long value)
    {
        byte marker = Take(1)[0];
        (var kind, value) = marker switch
        {
            < 0x80 or >= 0xF0 => (Kind.Integer, (sbyte)marker),
            < 0xC0 => (Kind.Text + ((marker >> 4) - 8), marker & 15),
            0xC0 => (Kind.Null, 0),
            0xC1 => (Kind.Float, BinaryPrimitives.ReadInt64BigEndian(Take(8))),
            0xC2 or 0xC3 => (Kind.Boolean, marker & 1),
            0xC8 => (Kind.Integer, (sbyte)Take(1)[0]),
            0xC9 => (Kind.Integer, BinaryPrimitives.ReadInt16BigEndian(Take(2))),
            0xCA => (Kind.Integer, BinaryPrimitives.ReadInt32BigEndian(Take(4))),
            0xCB => (Kind.Integer, BinaryPrimitives.ReadInt64BigEndian(Take(8))),
            >= 0xCC and <= 0xDA when (marker & 3) != 3 => (Kind.Bytes + ((marker - 0xCC) >> 2), WideSize(marker & 3)),
            _ => throw Malformed($"the marker 0x{marker:X2} is unknown"),
        };
        return kind < Kind.Bytes || value <= _end - _position ? kind : throw Malformed("a value is longer than its message");
    }

    private long WideSize(int width) => width switch
    {
        0 => Take(1)[0],
        1 => BinaryPrimitives.ReadUInt16BigEndian(Take(2)),
        _ => BinaryPrimitives.ReadUInt32BigEndian(Take(4)),
    };

    private ReadOnlySpan<byte> Take(int count)
    {
        if (count > _end - _position) throw Malformed("a message ends early");
        _position += count;
        return _bytes.AsSpan(_position - count, count);
    }
}
