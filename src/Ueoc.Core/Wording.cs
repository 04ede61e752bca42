namespace Ueoc.Core;

/// <summary>Pieces of error messages.</summary>
internal static class Wording
{
    /// <summary>A user's text in quotes: on one line, short, and unable to steer a terminal.</summary>
    public static string Quote(ReadOnlySpan<char> text) => $"'{Printable(text.Length > 60 ? $"{text[..57]}..." : text.ToString())}'";

    public static string Printable(string text) => string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));

    /// <summary>A name as <c>Label:name</c>, unless it has no label or begins with it already.</summary>
    public static string Labelled(string name, string? label) =>
        string.IsNullOrEmpty(label) || name.StartsWith($"{label}:", StringComparison.Ordinal) ? name : $"{label}:{name}";

    public static string Count(long count, string noun) =>
        count == 1 ? $"1 {noun}" : $"{count:N0} {(noun == "community" ? "communities" : $"{noun}s")}";

    public static string List(IEnumerable<string> names)
    {
        string[] all = [.. names];
        return all.Length == 0
            ? "none"
            : string.Join(", ", all.Take(20).Select(name => Quote(name))) + (all.Length > 20 ? $" and {all.Length - 20} more" : "");
    }

    /// <summary>" Did you mean 'x'?" for a near miss, else nothing.</summary>
    public static string Suggestion(string wrong, IEnumerable<string> known)
    {
        string? nearest = wrong.Length > 100 ? null : known.MinBy(name => Distance(wrong, name));
        return nearest is not null && Distance(wrong, nearest) <= Math.Max(1, Math.Min(3, wrong.Length / 3))
            ? $" Did you mean {Quote(nearest)}?"
            : "";
    }

    // Edits, with a swap of neighbours as one and case as none.
    private static int Distance(string a, string b)
    {
        a = a.ToUpperInvariant();
        b = b.ToUpperInvariant();
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
