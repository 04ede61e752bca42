using static System.FormattableString;

namespace Ueoc.Neo4j.Bolt;

/// <summary>A value with a tag, such as a node (<c>N</c>: id, labels, properties) or a date.</summary>
internal sealed record Structure(byte Tag, List<object?> Fields) : ITemporal
{
    private const long NanosecondsOfSecond = 1_000_000_000, SecondsOfDay = 86_400;

    // Keys and partitions are named by these texts, so the spelling must never change, not even with the rules of a time zone.
    public string? Iso => ((char)Tag, Fields) switch
    {
        ('D', [long days]) => DateOf(days),
        ('t', [long nanoseconds]) => TimeOf(nanoseconds),
        ('T', [long nanoseconds, long offset]) => TimeOf(nanoseconds) + OffsetOf(offset),
        ('d', [long seconds, long nanoseconds]) => InstantOf(seconds, nanoseconds, ""),
        ('I', [long seconds, long nanoseconds, long offset]) => InstantOf(seconds + offset, nanoseconds, OffsetOf(offset)),
        ('i', [long seconds, long nanoseconds, string zone]) => InstantOf(seconds, nanoseconds, $"Z[{zone}]"),
        _ => null,
    };

    private static string? DateOf(long days) => days + new DateOnly(1970, 1, 1).DayNumber is >= 0 and var day && day <= DateOnly.MaxValue.DayNumber
        ? Invariant($"{DateOnly.FromDayNumber((int)day):yyyy-MM-dd}")
        : null;

    private static string TimeOf(long nanoseconds)
    {
        var (seconds, fraction) = Math.DivRem(nanoseconds, NanosecondsOfSecond);
        return Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}.{fraction:000000000}").TrimEnd('0').TrimEnd('.');
    }

    private static string OffsetOf(long seconds) =>
        seconds == 0 ? "Z" : (seconds < 0 ? "-" : "+") + TimeOf(Math.Abs(seconds) * NanosecondsOfSecond)[..(seconds % 60 == 0 ? 5 : 8)];

    private static string? InstantOf(long seconds, long nanoseconds, string zone)
    {
        long days = (long)Math.Floor((double)seconds / SecondsOfDay);
        return DateOf(days) is { } date ? $"{date}T{TimeOf(((seconds - (days * SecondsOfDay)) * NanosecondsOfSecond) + nanoseconds)}{zone}" : null;
    }
}
