using Ueoc.Neo4j.Bolt;
using Official = Neo4j.Driver;

namespace Ueoc.Neo4j.Driver;

/// <summary>Turns the driver's dates and times into Bolt's structures, and back.</summary>
internal static class DriverTimes
{
    private const long Billion = 1_000_000_000, SecondsOfDay = 86_400;

    /// <summary>Of any other value only the kind is kept, since Ueoc can do no more than name it in an error.</summary>
    public static Structure FromDriver(object value) => value switch
    {
        Official.LocalDate { Year: >= 1 and <= 9999 } date => Of('D', SecondsOf(date.Year, date.Month, date.Day) / SecondsOfDay),
        Official.LocalTime time => Of('t', NanosecondsOf(time.Hour, time.Minute, time.Second, time.Nanosecond)),
        Official.OffsetTime time => Of('T', NanosecondsOf(time.Hour, time.Minute, time.Second, time.Nanosecond), (long)time.OffsetSeconds),
        Official.LocalDateTime { Year: >= 1 and <= 9999 } at =>
            Of('d', SecondsOf(at.Year, at.Month, at.Day) + (NanosecondsOf(at.Hour, at.Minute, at.Second, 0) / Billion), (long)at.Nanosecond),
        Official.ZonedDateTime { Zone: Official.ZoneId zone } at => Of('i', at.UtcSeconds, (long)at.Nanosecond, zone.Id),
        Official.ZonedDateTime at => Of('I', at.UtcSeconds, (long)at.Nanosecond, (long)at.OffsetSeconds),
        Official.LocalDate => Of('D'),
        Official.LocalDateTime => Of('d'),
        Official.Duration => Of('E'),
        Official.Point => Of('X'),
        _ => Of('?'),
    };

    public static object ToDriver(Structure value) => ((char)value.Tag, value.Fields) switch
    {
        ('D', [long days]) => new Official.LocalDate(DateTime.UnixEpoch.AddDays(days)),
        ('t', [long since]) when TimeOf(since) is var (hour, minute, second, rest) => new Official.LocalTime(hour, minute, second, rest),
        ('T', [long since, long offset]) when TimeOf(since) is var (hour, minute, second, rest) =>
            new Official.OffsetTime(hour, minute, second, rest, (int)offset),
        ('d', [long seconds, long rest]) when DateTime.UnixEpoch.AddSeconds(seconds) is var at =>
            new Official.LocalDateTime(at.Year, at.Month, at.Day, at.Hour, at.Minute, at.Second, (int)rest),
        ('I', [long seconds, long rest, long offset]) => new Official.ZonedDateTime(seconds, (int)rest, Official.Zone.Of((int)offset)),
        ('i', [long seconds, long rest, string zone]) => new Official.ZonedDateTime(seconds, (int)rest, Official.Zone.Of(zone)),
        _ => throw new ArgumentException("Only a date or a time can be a parameter.", nameof(value)),
    };

    private static Structure Of(char tag, params List<object?> fields) => new((byte)tag, fields);

    private static long SecondsOf(int year, int month, int day) => new DateTimeOffset(year, month, day, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();

    private static long NanosecondsOf(int hour, int minute, int second, int rest) => (((((hour * 60L) + minute) * 60) + second) * Billion) + rest;

    private static (int Hour, int Minute, int Second, int Nanosecond) TimeOf(long nanoseconds)
    {
        int seconds = (int)(nanoseconds / Billion);
        return (seconds / 3600, seconds / 60 % 60, seconds % 60, (int)(nanoseconds % Billion));
    }
}
