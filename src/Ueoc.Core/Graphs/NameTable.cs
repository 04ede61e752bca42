using System.Text;

namespace Ueoc.Core.Graphs;

/// <summary>Node names as UTF-8 in one pool: a third of the memory that strings would take.</summary>
internal sealed class NameTable
{
    private byte[] _pool = new byte[256];
    private int[] _starts = new int[17];
    private int[] _slots = new int[32];

    public int Count { get; private set; }

    public ReadOnlySpan<byte> this[int index] => _pool.AsSpan(_starts[index], _starts[index + 1] - _starts[index]);

    /// <summary>An empty table that takes over this one's memory.</summary>
    public NameTable Emptied() => new() { _pool = _pool, _starts = _starts, _slots = new int[_slots.Length] };

    /// <summary>Shorter names first, then by bytes, so that whole numbers sort as numbers.</summary>
    public static int Compare(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b) =>
        a.Length != b.Length ? a.Length - b.Length : a.SequenceCompareTo(b);

    public string Text(int index) => Encoding.UTF8.GetString(this[index]);

    /// <summary>The index of a name, which is added if it is new.</summary>
    public int Intern(ReadOnlySpan<byte> name)
    {
        int slot = SlotOf(name, out int tag);
        if (_slots[slot] != 0) return (_slots[slot] ^ tag) - 1;

        Append(name);
        _slots[slot] = tag | Count;
        if (Count * 2 > _slots.Length)
        {
            _slots = new int[_slots.Length * 2];
            for (int index = 0; index < Count; index++) _slots[SlotOf(this[index], out tag)] = tag | (index + 1);
        }

        return Count - 1;
    }

    /// <summary>A copy in name order, to be searched with <see cref="Search"/>, and each name's place in it.</summary>
    /// <param name="placeOf">For each index here, the index in the copy.</param>
    /// <param name="keeps">The indexes of the names to copy. The default is all.</param>
    public NameTable Sorted(out int[] placeOf, Predicate<int>? keeps = null)
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        if (keeps is not null) order = Array.FindAll(order, keeps);
        order.AsSpan().Sort((a, b) => Compare(this[a], this[b]));
        var sorted = new NameTable { _pool = new byte[_starts[Count]], _starts = new int[Count + 1], _slots = [] };
        placeOf = new int[Count];
        foreach (int index in order)
        {
            placeOf[index] = sorted.Count;
            sorted.Append(this[index]);
        }

        return sorted;
    }

    /// <summary>The index of a name in a sorted table, or -1.</summary>
    public int Search(ReadOnlySpan<byte> name)
    {
        for (int low = 0, high = Count - 1; low <= high;)
        {
            int middle = (low + high) >>> 1;
            int order = Compare(this[middle], name);
            if (order == 0) return middle;
            if (order < 0) low = middle + 1;
            else high = middle - 1;
        }

        return -1;
    }

    /// <summary>A slot's spare bits hold the rest of its name's hash, which saves fetching most names that differ.</summary>
    private int SlotOf(ReadOnlySpan<byte> name, out int tag)
    {
        var hash = default(HashCode);
        hash.AddBytes(name);
        int mask = _slots.Length - 1;
        int code = hash.ToHashCode();
        int slot = code & mask;
        tag = code & ~mask;
        while (_slots[slot] is not 0 and var held && ((held & ~mask) != tag || !this[(held & mask) - 1].SequenceEqual(name)))
            slot = (slot + 1) & mask;
        return slot;
    }

    private void Append(ReadOnlySpan<byte> name)
    {
        long end = (long)_starts[Count] + name.Length;
        if (end > Array.MaxLength) throw new InputException("The node names take more than 2 GB. Use shorter names.");
        if (end > _pool.Length) Array.Resize(ref _pool, (int)Math.Min(Array.MaxLength, end * 2));
        if (Count + 1 == _starts.Length) Array.Resize(ref _starts, _starts.Length * 2);
        name.CopyTo(_pool.AsSpan(_starts[Count]));
        _starts[++Count] = (int)end;
    }
}
