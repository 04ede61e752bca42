namespace Ueoc.Core;

/// <summary>
/// How many saved memberships are of nodes that are still in the graph, and how many of those a new cover keeps.
/// </summary>
/// <remarks>Each saved community is paired with at most one new one, by their overlap and whatever their ids.</remarks>
internal readonly record struct Retention(long Present, long Kept)
{
    public double LostShare => Present == 0 ? 0 : (double)(Present - Kept) / Present;

    public Retention Plus(Retention other) => new(Present + other.Present, Kept + other.Kept);
}
