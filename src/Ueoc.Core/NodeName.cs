namespace Ueoc.Core;

/// <summary>A node's name, and the label under which it is unique if nodes are named label by label.</summary>
internal readonly record struct NodeName(string Name, string? Label = null)
{
    // No label holds a NUL.
    public const char Separator = '\0';

    /// <summary>Both as one text, for a graph's table of names.</summary>
    public string Packed => Label is null ? Name : $"{Label}{Separator}{Name}";

    /// <summary>The order of a graph's nodes: shorter names first, so that whole numbers sort as numbers.</summary>
    public static IComparer<string> PackedOrder { get; } =
        Comparer<string>.Create((a, b) => a.Length != b.Length ? a.Length - b.Length : string.CompareOrdinal(a, b));

    public static NodeName Unpack(string packed) => packed.Split(Separator, 2) is [var label, var name] ? new(name, label) : new(packed);

    /// <summary>As people write it: <c>Movie:Heat</c>.</summary>
    public override string ToString() => string.IsNullOrEmpty(Label) ? Name : $"{Label}:{Name}";
}
