using System.Buffers;
using System.Buffers.Binary;
using System.Collections;
using System.Text;
using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>Encodes values as PackStream 1, each but a byte array in its shortest form.</summary>
internal sealed class PackStreamWriter(IBufferWriter<byte> output)
{
    public void Write(object? value)
    {
        switch (value)
        {
            case null:
                Marker(0xC0);
                break;
            case bool flag:
                Marker(flag ? 0xC3 : 0xC2);
                break;
            case int or long:
                Integer(value as long? ?? (int)value);
                break;
            case double number:
                Marker(0xC1, BitConverter.DoubleToInt64Bits(number), 8);
                break;
            case string text:
                Size(0x80, 0xD0, Encoding.UTF8.GetByteCount(text));
                Encoding.UTF8.GetBytes(text, output);
                break;
            case Values map:
                Size(0xA0, 0xD8, map.Count);
                foreach (var (key, item) in map)
                {
                    Write(key);
                    Write(item);
                }

                break;
            case Structure structure:
                Marker(0xB0 + structure.Fields.Count, structure.Tag, 1);
                structure.Fields.ForEach(Write);
                break;
            case byte[] bytes:
                Marker(0xCE, bytes.Length, 4);
                output.Write(bytes);
                break;
            case ICollection list:
                Size(0x90, 0xD4, list.Count);
                foreach (object? item in list) Write(item);
                break;
            default:
                throw new ArgumentException($"A {value.GetType().Name} cannot be a Cypher parameter.", nameof(value));
        }
    }

    private void Integer(long value)
    {
        if (value is >= -16 and <= 127) Marker((byte)value);
        else if (value == (sbyte)value) Marker(0xC8, value, 1);
        else if (value == (short)value) Marker(0xC9, value, 2);
        else if (value == (int)value) Marker(0xCA, value, 4);
        else Marker(0xCB, value, 8);
    }

    private void Size(int tiny, int wide, int size)
    {
        if (size < 16) Marker(tiny + size);
        else if (size <= byte.MaxValue) Marker(wide, size, 1);
        else if (size <= ushort.MaxValue) Marker(wide + 1, size, 2);
        else Marker(wide + 2, size, 4);
    }

    private void Marker(int marker, long payload = 0, int width = 0)
    {
        var span = output.GetSpan(9);
        span[0] = (byte)marker;
        BinaryPrimitives.WriteInt64BigEndian(span[1..], payload << (64 - (8 * width)));
        output.Advance(1 + width);
    }
}
