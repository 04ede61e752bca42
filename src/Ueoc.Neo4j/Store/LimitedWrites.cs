using System.Globalization;
using System.Text.RegularExpressions;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Store;

/// <summary>A timeout that a transaction asks for overrides the administrator's. This keeps a write's within theirs, if that can be read.</summary>
internal sealed partial class LimitedWrites(IDatabase database) : IDatabase
{
    private TimeSpan? _limit;

    public bool WasReached => database.WasReached;

    public bool MayRoute => database.MayRoute;

    /// <summary>A setting such as <c>1m30s</c>. Zero means no limit.</summary>
    public static TimeSpan DurationOf(string setting) => TimeSpan.FromMilliseconds(Part().Matches(setting).Sum(part =>
        double.Parse(part.Groups[1].Value, CultureInfo.InvariantCulture)
        * part.Groups[2].Value switch { "d" => 86_400_000, "h" => 3_600_000, "m" => 60_000, "s" => 1_000, _ => 1 }));

    public async Task<ITransaction> BeginAsync(Access access, TimeSpan? timeout, CancellationToken cancellation)
    {
        if (access == Access.Write && timeout is not null)
        {
            _limit ??= await ReadLimitAsync(cancellation);
            if (_limit > TimeSpan.Zero && timeout > _limit) timeout = _limit;
        }

        return await database.BeginAsync(access, timeout, cancellation);
    }

    public ValueTask DisposeAsync() => database.DisposeAsync();

    [GeneratedRegex(@"([0-9]+)\s*(ms|[dhms])")]
    private static partial Regex Part();

    private async Task<TimeSpan> ReadLimitAsync(CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(Access.ReadLatest, null, cancellation);
        if (transaction.IsLegacy) return TimeSpan.Zero;
        try
        {
            var rows = await transaction.RowsAsync(Statements.Get("show-timeout"), null, cancellation);
            return DurationOf(rows.FirstOrDefault()?.Text("value") ?? "");
        }
        catch (DatabaseException failure) when (Schema.WillNotSay(failure))
        {
            return TimeSpan.Zero;
        }
    }
}
