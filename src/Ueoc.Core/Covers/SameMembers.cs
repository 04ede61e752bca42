using System.Runtime.InteropServices;

namespace Ueoc.Core.Covers;

/// <summary>Compares ascending sets by their members.</summary>
internal sealed class SameMembers : IEqualityComparer<int[]>
{
    public static SameMembers Comparer { get; } = new();

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
        return hash.ToHashCode();
    }
}
