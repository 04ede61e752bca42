using System.Globalization;

namespace Ueoc.Core;

/// <summary>The levels from one to another, both included. Those that the graph does not have are left out.</summary>
/// <param name="Coarsest">The lowest number.</param>
/// <param name="Finest">The highest number.</param>
public readonly record struct LevelRange(int Coarsest, int Finest)
{
    /// <summary>Every level that the graph has.</summary>
    public static LevelRange All { get; } = new(int.MinValue, int.MaxValue);

    /// <summary>Reads <c>all</c>, a range such as <c>-1..1</c>, or one with an open end such as <c>0..</c>.</summary>
    public static bool TryParse(string text, out LevelRange range)
    {
        range = All;
        if (text.Trim().Equals("all", StringComparison.OrdinalIgnoreCase)) return true;
        if (text.Split("..", StringSplitOptions.TrimEntries) is not [var from, var to] || (from, to) is ("", "")) return false;
        if ((End(from, int.MinValue), End(to, int.MaxValue)) is not ({ } coarsest, { } finest)) return false;
        range = new LevelRange(coarsest, finest);
        return true;

        static int? End(string end, int open) => end == "" ? open : int.TryParse(end, CultureInfo.InvariantCulture, out int level) ? level : null;
    }

    /// <summary>The text that <see cref="TryParse"/> reads.</summary>
    public override string ToString() => this == All ? "all" : FormattableString.Invariant($"{Coarsest}..{Finest}");

    /// <summary>The range with the levels between it and level 0, which a detection passes on its way.</summary>
    internal LevelRange FromZero() => new(Math.Min(Coarsest, 0), Math.Max(Finest, 0));

    internal bool Contains(int level) => level >= Coarsest && level <= Finest;
}
