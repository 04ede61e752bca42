namespace Ueoc.Neo4j.Bolt;

/// <summary>
/// Tells whose fault it is that the memory which all of a server's transactions share is full. The server does not say.
/// Other clients' peaks pass, so a shortage that lasts is taken for a sign that our own transaction is too large.
/// </summary>
internal sealed class FullPool(TimeProvider time)
{
    private static readonly TimeSpan LongestPeak = TimeSpan.FromSeconds(10);

    private long? _since;

    /// <summary>Notes a failure for want of that memory, and says whether they have lasted longer than a peak.</summary>
    public bool HasLasted() => time.GetElapsedTime(_since ??= time.GetTimestamp()) > LongestPeak;

    /// <summary>A transaction has found room.</summary>
    public void Clear() => _since = null;
}
