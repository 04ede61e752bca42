namespace Ueoc.Core;

/// <summary>Which community of a new tree continues which of a saved one.</summary>
internal interface ILineage
{
    /// <summary>How many communities continue none, and so need a new id.</summary>
    int BornCount { get; }

    /// <summary>Over all levels that both trees have.</summary>
    Retention Retention { get; }

    /// <summary>
    /// The ids in the order of <see cref="CoverTree.All"/>. New communities count on from <paramref name="lastId"/>.
    /// </summary>
    long[] Ids(long lastId);

    /// <summary>The new tree under those ids, with its changes and the share that it has lost.</summary>
    CoverTree Numbered(long[] ids);

    /// <summary>What became of each community, under the ids of the numbered tree.</summary>
    Turnover TurnoverOf(CoverTree numbered);

    /// <summary>
    /// The nodes of today's graph that have joined or left a community, under the ids of the numbered tree.
    /// </summary>
    IEnumerable<(long Community, int Node, bool Joined)> MovesOf(CoverTree numbered);
}
