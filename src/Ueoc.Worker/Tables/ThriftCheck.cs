namespace Ueoc.Worker.Tables;

/// <summary>
/// Walks Parquet's metadata, which is in Thrift's compact protocol, and refuses a field of the wrong type or a length beyond the file.
/// The library would loop for ever on those.
/// </summary>
internal sealed class ThriftCheck(Stream stream, long start, long end)
{
    private const int True = 1, False = 2, Byte = 3, Double = 7, Binary = 8, List = 9, Struct = 12;

    // The schema is read by recursion, so this bounds its depth too.
    private const int MostColumns = 4096;

    // From parquet.thrift: each struct's fields from number 1. i is an integer, y a byte, d a double, b bytes, ? a flag, and [ a list.
    private static readonly Dictionary<string, string[]> Structs = new Dictionary<string, string>
    {
        ["File"] = "i [Schema i [Group [Pair b [Order - b",
        ["Schema"] = "i i i b i i i i i Logical",
        ["Logical"] = "None None None None Decimal None Time Time - Integer None None None None None Variant Place Place",
        ["Decimal"] = "i i",
        ["Time"] = "? Unit",
        ["Unit"] = "None None None",
        ["Integer"] = "y ?",
        ["Variant"] = "y",
        ["Place"] = "b i",
        ["None"] = "-",
        ["Order"] = "None None",
        ["Pair"] = "b b",
        ["Group"] = "[Chunk i i [Sorting i i i",
        ["Sorting"] = "i ? ?",
        ["Chunk"] = "b i Column i i i i - b",
        ["Column"] = "i [i [b i i i i [Pair i i i Statistics [Encoding i i Sizes Area",
        ["Statistics"] = "b b i i b b ? ?",
        ["Encoding"] = "i i i",
        ["Sizes"] = "i [i [i",
        ["Area"] = "Box [i",
        ["Box"] = "d d d d d d d d",
        ["Page"] = "i i i i Data None Dictionary Data2",
        ["Data"] = "i i i i Statistics",
        ["Dictionary"] = "i i ?",
        ["Data2"] = "i i i i i i ? Statistics",
    }.ToDictionary(entry => entry.Key, entry => entry.Value.Split(' '));

    private readonly Dictionary<string, long> _numbers = [];
    private long _position = start;

    /// <summary>The last value of each integer and flag, under names such as Page.2.</summary>
    public Dictionary<string, long> Read(string root)
    {
        stream.Position = _position;
        ReadStruct(root);
        return _numbers;
    }

    private static string? KindOf(int type) =>
        type switch { True or False => "?", Byte => "y", 4 or 5 or 6 => "i", Double => "d", Binary => "b", _ => null };

    private static InvalidDataException Broken() => new("Its metadata is broken.");

    private void ReadStruct(string name)
    {
        string[] fields = Structs[name];
        for (long id = 0; ReadByte() is > 0 and var header;)
        {
            id = header >> 4 == 0 ? ReadInteger() : id + (header >> 4);

            // A newer writer's plain fields can be passed over.
            string kind = id >= 1 && id <= fields.Length ? fields[id - 1] : KindOf(header & 15) ?? "-";
            if (id is < 1 or > short.MaxValue) throw Broken();
            if (ReadValue(header & 15, kind) is { } number) _numbers[$"{name}.{id}"] = number;
        }
    }

    private long? ReadValue(int type, string kind)
    {
        if (type == List && kind is ['[', .. var element]) ReadList(element);
        else if (type == Struct && Structs.ContainsKey(kind)) ReadStruct(kind);
        else if (KindOf(type) != kind) throw Broken();
        else if (kind is "i" or "?") return kind == "i" ? ReadInteger() : type == True ? 1 : 0;
        else Skip(type == Binary ? ReadVarint() : type == Double ? 8UL : 1);
        return null;
    }

    private void ReadList(string element)
    {
        int header = ReadByte();
        ulong count = header >> 4 == 15 ? ReadVarint() : (ulong)header >> 4;
        if (element == "Schema" && count > MostColumns) throw new InvalidDataException($"It has more than the limit of {MostColumns} columns.");
        for (; count > 0; count--) ReadValue(header & 15, element);
    }

    private long ReadInteger()
    {
        ulong zigzag = ReadVarint();
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    private ulong ReadVarint()
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            int next = ReadByte();
            value |= (ulong)(next & 0x7f) << shift;
            if (next < 0x80) return value;
        }

        throw Broken();
    }

    private int ReadByte() => _position >= 0 && _position++ < end ? stream.ReadByte() : throw Broken();

    private void Skip(ulong length) => stream.Position = _position += length <= (ulong)(end - _position) ? (long)length : throw Broken();
}
