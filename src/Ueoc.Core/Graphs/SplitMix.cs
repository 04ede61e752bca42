using System.Runtime.CompilerServices;

namespace Ueoc.Core.Graphs;

internal static class SplitMix
{
    /// <summary>The finaliser of SplitMix64. Jobs store digests that are made with it, so it must never change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
