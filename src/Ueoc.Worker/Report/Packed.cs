using System.Buffers;
using System.Buffers.Binary;

namespace Ueoc.Worker.Report;

/// <summary>Numbers as bytes, which page/data.js reads. A whole number takes seven bits a byte, the lowest first.</summary>
internal sealed class Packed
{
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public int Length => _bytes.WrittenCount;

    public void Add(int number)
    {
        for (; number >= 128; number >>= 7) _bytes.Write([(byte)(number | 128)]);
        _bytes.Write([(byte)number]);
    }

    public void AddFloat(float number)
    {
        BinaryPrimitives.WriteSingleLittleEndian(_bytes.GetSpan(sizeof(float)), number);
        _bytes.Advance(sizeof(float));
    }

    /// <summary>The length of an ascending list, and then the steps from a start to each of its numbers in turn.</summary>
    public void AddAscending(ReadOnlySpan<int> numbers, int start)
    {
        Add(numbers.Length);
        foreach (int number in numbers)
        {
            Add(number - start);
            start = number;
        }
    }

    public byte[] ToArray() => _bytes.WrittenSpan.ToArray();
}
