using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Ueoc.Core.Graphs;

/// <summary>A list of node names, as UTF-8 in one pool: a third of the memory that strings would take.</summary>
internal sealed class NameTable
{
    private byte[] _pool = new byte[256];
    private int[] _starts = new int[17];

    public int Count { get; private set; }

    public bool IsAscii => Ascii.IsValid(_pool.AsSpan(0, _starts[Count]));

    public ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _pool.AsSpan(_starts[index], _starts[index + 1] - _starts[index]);
    }

    /// <summary>Shorter names first, then by bytes, so that whole numbers sort as numbers.</summary>
    public static int Compare(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b) =>
        a.Length != b.Length ? a.Length - b.Length : a.SequenceCompareTo(b);

    public string Text(int index) => Encoding.UTF8.GetString(this[index]);

    public void Add(ReadOnlySpan<byte> name)
    {
        name.CopyTo(RoomFor(name.Length));
        Close(name.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> name)
    {
        // Most names are short and ASCII, and for those a loop is several times as fast as the encoder.
        ref byte room = ref MemoryMarshal.GetReference(RoomFor(name.Length));
        int allBits = 0;
        for (int place = 0; place < name.Length; place++)
        {
            char letter = name[place];
            Unsafe.Add(ref room, place) = (byte)letter;
            allBits |= letter;
        }

        Close(allBits < 0x80 ? name.Length : Encode(name));
    }

    /// <summary>Forgets the names, and keeps their memory.</summary>
    public void Clear() => Count = 0;

    /// <summary>A copy in name order, to be searched with <see cref="Search"/>, and each name's place in it.</summary>
    /// <param name="placeOf">For each index here, the index in the copy.</param>
    /// <param name="keeps">The indexes of the names to copy. The default is all.</param>
    /// <param name="work">The threads. The default is one.</param>
    public NameTable Sorted(out int[] placeOf, Predicate<int>? keeps = null, Work? work = null)
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        if (keeps is not null) order = Array.FindAll(order, keeps);
        order = InOrder(order, work ?? Work.OnOneThread());
        var sorted = new NameTable { _pool = new byte[_starts[Count]], _starts = new int[Count + 1] };
        placeOf = new int[Count];
        for (int place = 0; place < order.Length; place++)
        {
            placeOf[order[place]] = place;
            sorted.Add(this[Prefetching(order, place)]);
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

    /// <summary>One index of a list. It also starts loading the names of the next few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Prefetching(ReadOnlySpan<int> indexes, int place)
    {
        if (place + 16 < indexes.Length) Prefetch.Item(_starts, indexes[place + 16]);
        if (place + 8 < indexes.Length) Prefetch.Item(_pool, _starts[indexes[place + 8]]);
        return indexes[place];
    }

    /// <summary>Short names fall into buckets by their length and first byte, and the buckets are sorted side by side.</summary>
    private int[] InOrder(int[] indexes, Work work)
    {
        const int LongNames = 16 << 8;
        var buckets = new Groups(Array.ConvertAll(indexes, BucketOf), LongNames + 1);
        int[][] filled = [.. Enumerable.Range(0, buckets.Count).Where(bucket => !buckets[bucket].IsEmpty).Select(IndexesIn)];
        work.ForChunks(filled.Length, 1, (_, bucket, _) => Sort(filled[bucket]));
        return [.. filled.SelectMany(bucket => bucket)];

        int BucketOf(int index) => this[index] is [var first, ..] name ? (int)Math.Min(((long)name.Length << 8) | first, LongNames) : 0;

        int[] IndexesIn(int bucket) => Array.ConvertAll(buckets[bucket].ToArray(), place => indexes[place]);
    }

    /// <summary>
    /// Sorts as <see cref="Compare"/> does: by length and four bytes, and then each run of ties by its next eight bytes. So a name is
    /// fetched once a round, and not once a comparison.
    /// </summary>
    private void Sort(int[] order)
    {
        ulong[] keys = Array.ConvertAll(order, index => FirstKey(this[index]));
        Stack<(int Start, int End, int Compared)> runs = new([(0, order.Length, sizeof(uint))]);
        while (runs.TryPop(out var run))
        {
            Array.Sort(keys, order, run.Start, run.End - run.Start);
            for (int start = run.Start, end; start < run.End; start = end)
            {
                end = start + 1;
                while (end < run.End && keys[end] == keys[start]) end++;
                if (end - start == 1 || this[order[start]].Length <= run.Compared) continue;
                for (int place = start; place < end; place++) keys[place] = EightBytes(this[Prefetching(order, place)][run.Compared..]);
                runs.Push((start, end, run.Compared + sizeof(ulong)));
            }
        }
    }

    private static ulong FirstKey(ReadOnlySpan<byte> name) => ((ulong)name.Length << 32) | EightBytes(name[..Math.Min(name.Length, sizeof(uint))]);

    private static ulong EightBytes(ReadOnlySpan<byte> rest)
    {
        if (rest.Length >= sizeof(ulong)) return BinaryPrimitives.ReadUInt64BigEndian(rest);
        ulong bytes = 0;
        foreach (byte next in rest) bytes = (bytes << 8) | next;
        return bytes;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Encode(ReadOnlySpan<char> name) => Encoding.UTF8.GetBytes(name, RoomFor(Encoding.UTF8.GetByteCount(name)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> RoomFor(int length)
    {
        long end = (long)_starts[Count] + length;
        if (end > _pool.Length || Count + 1 == _starts.Length) Grow(end);
        return _pool.AsSpan(_starts[Count], length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(int length)
    {
        _starts[Count + 1] = _starts[Count] + length;
        Count++;
    }

    private void Grow(long end)
    {
        if (end > Array.MaxLength) throw new InputException("The node names take more than 2 GB. Use shorter names.");
        if (end > _pool.Length) Array.Resize(ref _pool, (int)Math.Min(Array.MaxLength, end * 2));
        if (Count + 1 == _starts.Length) Array.Resize(ref _starts, _starts.Length * 2);
    }
}
