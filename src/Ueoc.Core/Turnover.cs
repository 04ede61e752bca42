namespace Ueoc.Core;

/// <summary>
/// What became of which community between a saved tree and a new one, by id. An origin or destination of 0 is none.
/// </summary>
internal sealed record Turnover(long[] Born, long[] BornFrom, long[] Grew, long[] Shrank, long[] Dissolved, long[] DissolvedInto)
{
    /// <summary>The same under other ids. What is 0 stays so.</summary>
    public Turnover Renamed(Func<long, long> rename)
    {
        return new(All(Born), All(BornFrom), All(Grew), All(Shrank), All(Dissolved), All(DissolvedInto));

        long[] All(long[] ids) => Array.ConvertAll(ids, id => id == 0 ? 0 : rename(id));
    }
}
