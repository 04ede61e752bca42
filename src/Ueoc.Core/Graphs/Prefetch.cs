using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Ueoc.Core.Graphs;

/// <summary>Hints to the processor. Waiting for memory is most of a visit to a scattered node.</summary>
internal static class Prefetch
{
    /// <summary>About as many numbers as a core's own cache holds.</summary>
    public const int CachedItems = 1 << 18;

    /// <summary>Starts loading an item. It is only a hint, so it does no harm if the array moves or ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Item<T>(T[] items, int index)
        where T : unmanaged
    {
        if (Sse.IsSupported) Sse.Prefetch0((T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(items)) + index);
    }
}
