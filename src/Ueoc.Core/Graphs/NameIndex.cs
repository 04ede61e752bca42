using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ueoc.Core.Graphs;

/// <summary>
/// Numbers names in the order in which they first come. It is a hash table with linear probing. A slot holds a short
/// name or a whole number itself, so finding one takes a single visit to memory.
/// </summary>
internal sealed class NameIndex
{
    /// <summary>So many names fit in the largest table.</summary>
    public const int MostNames = 800_000_000;

    private const int LongestShortName = 7;
    private const int LongestNumber = 18;

    // The top two bits of a key tell its kind. A whole number has neither.
    private const ulong IsShortName = 1UL << 62;
    private const ulong IsHash = 1UL << 63;

    // How many names ahead a slot is prefetched.
    private const int Lookahead = 16;

    // No file can be made to collide in advance.
    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64();

    private Slot[] _slots = new Slot[32];
    private ulong[] _keys = [];

    // For each small whole number that has been looked up, its index plus one. It takes far less cache than the slots.
    private int[] _byNumber = [];

    public NameTable Names { get; } = new();

    /// <summary>The index of a name, which is added if it is new.</summary>
    public int Intern(ReadOnlySpan<byte> name) => Intern(name, KeyOf(name));

    /// <summary>The same for each name of a list. It is much quicker, since the visits to memory overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void InternAll(NameTable names, Span<int> indexes)
    {
        if (_byNumber.Length < _slots.Length) Array.Resize(ref _byNumber, _slots.Length);
        if (_keys.Length < names.Count) _keys = new ulong[names.Count];
        for (int name = 0; name < names.Count; name++) _keys[name] = KeyOf(names[name]);
        for (int name = 0; name < names.Count; name++)
        {
            if (name + Lookahead < names.Count) PrefetchPlaceOf(_keys[name + Lookahead]);
            if (name + (Lookahead / 2) < names.Count) PrefetchSlotIfNew(_keys[name + (Lookahead / 2)]);
            ulong key = _keys[name];
            if (IsSmallNumber(key))
            {
                ref int known = ref _byNumber[key - 1];
                if (known == 0) known = Intern(names[name], key) + 1;
                indexes[name] = known - 1;
            }
            else
            {
                indexes[name] = Intern(names[name], key);
            }
        }
    }

    /// <summary>Names with the same key are equal, unless it is a hash. No key is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong KeyOf(ReadOnlySpan<byte> name)
    {
        if (name is [] or [(byte)'0', _, ..] || name.Length > LongestNumber) return KeyOfText(name);
        ulong number = 0;
        foreach (byte letter in name)
        {
            uint digit = (uint)(letter - '0');
            if (digit > 9) return KeyOfText(name);
            number = (10 * number) + digit;
        }

        return number + 1;
    }

    private static ulong KeyOfText(ReadOnlySpan<byte> name)
    {
        if (name.Length <= LongestShortName)
        {
            // The leading 1 marks the length.
            ulong key = 1;
            foreach (byte letter in name) key = (key << 8) | letter;
            return IsShortName | key;
        }

        var hash = default(HashCode);
        hash.AddBytes(name);
        return IsHash | (uint)hash.ToHashCode();
    }

    private bool IsSmallNumber(ulong key) => key <= (ulong)_byNumber.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchPlaceOf(ulong key)
    {
        if (IsSmallNumber(key)) Prefetch.Item(_byNumber, (int)key - 1);
        else Prefetch.Item(_slots, HomeOf(key));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchSlotIfNew(ulong key)
    {
        if (IsSmallNumber(key) && _byNumber[key - 1] == 0) Prefetch.Item(_slots, HomeOf(key));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HomeOf(ulong key) => (int)SplitMix.Hash(key + Seed) & (_slots.Length - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Intern(ReadOnlySpan<byte> name, ulong key)
    {
        var slots = _slots;
        int place = HomeOf(key);
        for (; slots[place].Key != 0; place = (place + 1) & (slots.Length - 1))
        {
            var slot = slots[place];
            if (slot.Key == key && (key < IsHash || Names[slot.Index].SequenceEqual(name))) return slot.Index;
        }

        return Add(name, key, place);
    }

    private int Add(ReadOnlySpan<byte> name, ulong key, int place)
    {
        if (Names.Count == MostNames)
            throw new InputException($"The graph has more than {MostNames:N0} nodes, which is the limit. Select a part of it.");
        _slots[place] = new Slot(key, Names.Count);
        Names.Add(name);
        if (4L * Names.Count > 3L * _slots.Length) Grow();
        return Names.Count - 1;
    }

    private void Grow()
    {
        var old = _slots;
        _slots = new Slot[2 * old.Length];
        foreach (var slot in old)
        {
            if (slot.Key == 0) continue;
            int place = HomeOf(slot.Key);
            while (_slots[place].Key != 0) place = (place + 1) & (_slots.Length - 1);
            _slots[place] = slot;
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(ulong Key, int Index);
}
