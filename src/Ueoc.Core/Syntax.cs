using System.Globalization;

namespace Ueoc.Core;

/// <summary>How one kind of value is written, in a flag, in a configuration file and in what is stored.</summary>
/// <param name="Name">What stands for it in help.</param>
/// <param name="Expected">What it must look like, for errors.</param>
/// <param name="Parse">Gives null for any other text.</param>
internal sealed record Syntax<T>(string Name, string Expected, Func<string, T?> Parse)
    where T : struct
{
    /// <summary>The values that are allowed, in words.</summary>
    public string Range { get; init; } = Expected;

    public Predicate<T> Allows { get; init; } = _ => true;

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public Func<T, string> Format { get; init; } = Syntax.Format;
}

/// <summary>The kinds of values.</summary>
internal static class Syntax
{
    public static Syntax<bool> Boolean { get; } = new("", "true or false", text => bool.TryParse(text, out bool value) ? value : null);

    public static Syntax<LevelRange> Levels { get; } =
        new("all|A..B", "all, or a range such as -1..1", text => LevelRange.TryParse(text, out var range) ? range : null);

    public static Syntax<(int Least, int Most)> Count { get; } = new("N|A..B", "a whole number, or a range such as 10..20", ParseCount)
    {
        Range = "at least 1, with the lower number first",
        Allows = count => count.Least >= 1 && count.Least <= count.Most,
        Format = count => count.Least == count.Most ? Format(count.Least) : $"{Format(count.Least)}..{Format(count.Most)}",
    };

    public static Syntax<int> Integer(int least = int.MinValue, int most = int.MaxValue) =>
        new("N", "a whole number", text => int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : null)
        {
            Range = most == int.MaxValue ? $"at least {least}" : $"from {least} to {most}",
            Allows = value => value >= least && value <= most,
        };

    public static Syntax<double> Number(double least, double most) =>
        new("X", "a number such as 1.5", text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) ? x : null)
        {
            Range = $"from {Format(least)} to {Format(most)}",
            Allows = value => value >= least && value <= most,
        };

    /// <summary>One of an enum's names, in any case.</summary>
    public static Syntax<T> Choice<T>()
        where T : struct, Enum
    {
        string[] names = Array.ConvertAll(Enum.GetValues<T>(), Format);
        T? Parse(string text) => names.Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true) : null;
        return new(string.Join('|', names), $"{string.Join(", ", names[..^1])} or {names[^1]}", Parse) { Allows = Enum.IsDefined };
    }

    public static string Format<T>(T value)
        where T : struct => Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant();

    private static (int, int)? ParseCount(string text) => Array.ConvertAll(text.Split(".."), end => Integer().Parse(end)) switch
    {
        [{ } only] => (only, only),
        [{ } least, { } most] => (least, most),
        _ => null,
    };
}
