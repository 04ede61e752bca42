using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ueoc.Core.Graphs;

/// <summary>
/// The nodes that are waiting for a visit. They come out in ascending order, each once, so the order in which they were
/// added does not matter. It takes a bit a node.
/// </summary>
internal sealed class NodeQueue(int nodeCount)
{
    private const int WordBits = 6;

    // A shift takes only the low bits of its count, which are a node's place in its word.
    private readonly ulong[] _words = new ulong[(nodeCount >> WordBits) + 1];
    private int[] _taken = [];

    public static NodeQueue OfAll(int nodeCount)
    {
        var queue = new NodeQueue(nodeCount);
        Array.Fill(queue._words, ulong.MaxValue);
        queue._words[^1] = (1UL << nodeCount) - 1;
        return queue;
    }

    public static NodeQueue Of(ReadOnlySpan<bool> isQueued)
    {
        var queue = new NodeQueue(isQueued.Length);
        for (int node = 0; node < isQueued.Length; node++) queue.AddIf(isQueued[node], node);
        return queue;
    }

    public void Add(int node) => AddIf(true, node);

    /// <summary>Adds a node or not, without a branch that could not be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddIf(bool condition, int node) => _words[node >> WordBits] |= (condition ? 1UL : 0) << node;

    public void Remove(int node) => _words[node >> WordBits] &= ~(1UL << node);

    /// <summary>Empties the queue. The nodes are the caller's until the next call.</summary>
    public Memory<int> TakeAll()
    {
        int count = 0;
        foreach (ulong word in _words) count += BitOperations.PopCount(word);
        if (_taken.Length < count) _taken = GC.AllocateUninitializedArray<int>(Math.Max(count, (int)Math.Min(nodeCount, 2L * _taken.Length)));

        int next = 0;
        for (int index = 0; next < count; index++)
        {
            for (ulong word = _words[index]; word != 0; word &= word - 1)
                _taken[next++] = (index << WordBits) + BitOperations.TrailingZeroCount(word);
            _words[index] = 0;
        }

        return _taken.AsMemory(0, count);
    }
}
