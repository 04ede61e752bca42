using System.Globalization;

namespace Ueoc.Core.Files;

/// <summary>What a file may hold. docs/files.md lists the same figures.</summary>
internal static class Limits
{
    public const int LineLength = 1 << 20;

    // A community of millions is one line.
    public const int CoverLineLength = 1 << 26;

    public const int NameLength = 4096;
    public const int Nesting = 64;
    public const long Bytes = 16L << 30;
    public const int SettingsBytes = 1 << 20;

    // Edge lists shrink about tenfold; only files made to exhaust a reader come near this.
    public const int Expansion = 300;

    /// <summary>Nodes that a file only counts, and that no edge or line mentions.</summary>
    public const int UnlistedNodes = 1 << 18;

    public static void CheckUnlisted(long nodes, Messages messages)
    {
        if (nodes > UnlistedNodes)
            throw messages.Error($"it counts {nodes} nodes that it does not mention, and the limit is {UnlistedNodes}. Correct the count.");
    }

    public static void CheckRow(int length, Messages messages, long line)
    {
        if (length > LineLength) throw messages.Error(line, $"the row is longer than the limit of {LineLength} characters.");
    }

    /// <summary>A count or a node's number, which must lie within bounds.</summary>
    public static long Integer(ReadOnlySpan<char> text, long least, long most, Messages messages, long line) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long number) && number >= least && number <= most
            ? number
            : throw messages.Error(line, $"{Wording.Quote(text)} is not a whole number from {least} to {most}.");
}
