using Ueoc.Core.Covers;
using Ueoc.Core.Steady;

namespace Ueoc.Core;

/// <summary>
/// Covers of one graph at consecutive levels. A community has exactly the members of its children, so one that does not divide has
/// a single child like itself. Without <see cref="DetectionOptions.Levels"/> there is just one level.
/// </summary>
public sealed class CoverTree
{
    internal CoverTree(IEnumerable<TreeLevel> levels, bool isNumbered) => (Levels, IsNumbered) = ([.. levels], isNumbered);

    /// <summary>The levels, the coarsest first.</summary>
    public IReadOnlyList<TreeLevel> Levels { get; }

    /// <summary>The level nearest to 0. It is the cover that <see cref="DetectionOptions.Level"/> gives; the others are fitted to it.</summary>
    public TreeLevel Main => Levels.MinBy(level => Math.Abs((long)level.Number))!;

    /// <summary>As <see cref="Cover.LostShare"/>, over the levels that both trees have.</summary>
    public double? LostShare { get; private init; }

    /// <summary>Who has joined and left which community since the earlier tree, by id. It is empty unless this one follows one.</summary>
    public IEnumerable<MembershipChange> Changes => Earlier is null ? [] : Moves.Named(Earlier, this);

    /// <summary>Whether a range of levels was asked for, so that what is stored and exported names each community's level.</summary>
    internal bool IsNumbered { get; }

    internal Graph Graph => Levels[0].Cover.Graph;

    /// <summary>What the detection learnt of the graph's levels.</summary>
    internal CoverLevels? Extent { get; init; }

    /// <summary>Every community, parents before their children.</summary>
    internal IEnumerable<Placed> All => Levels.SelectMany((level, depth) => level.Parents.Select((parent, index) =>
        new Placed(level, index, parent < 0 ? null : Levels[depth - 1].Cover.Ids[parent])));

    /// <summary>The order in which new communities get their ids, so that the main level's are the same with or without others.</summary>
    internal IEnumerable<TreeLevel> MainFirst => Levels.Except([Main]).Prepend(Main);

    private IReadOnlyList<Former>? Earlier { get; init; }

    /// <summary>One cover by itself. It is taken for the given level unless it knows its own.</summary>
    internal static CoverTree Of(Cover cover, int level = 0) =>
        new([new TreeLevel(cover.Levels?.Chosen ?? level, cover)], isNumbered: false) { Extent = cover.Levels };

    /// <summary>The same communities, numbered from 1.</summary>
    internal CoverTree Numbered()
    {
        long last = 0;
        var ids = MainFirst.ToDictionary(level => level, level => level.Parents.Select(_ => ++last).ToArray());
        return With(level => level.With(level.Cover.WithIds(ids[level])));
    }

    /// <summary>The same communities, under the ids of the earlier ones that they continue.</summary>
    internal CoverTree After(Past past)
    {
        var lineage = new TreeLineage(past, this);
        return lineage.Numbered(lineage.Ids(past.LastId));
    }

    internal CoverTree After(IReadOnlyList<Former> former, Retention retention) =>
        new(Levels, IsNumbered) { Extent = Extent, Earlier = former, LostShare = retention.LostShare };

    /// <summary>The same tree with captions from other names. A caption that a community's id had before is kept while it fits.</summary>
    internal CoverTree Captioned(Func<int, string?> nameOf, Func<long, string?> earlier) => With(level => new TreeLevel(
        level.Number,
        level.Cover,
        level.Parents,
        [.. level.Cover.Communities.Zip(level.Cover.Ids, (community, id) => Captioning.Of(Graph, community, nameOf, earlier(id)))]));

    internal CoverTree With(Func<TreeLevel, TreeLevel> change) =>
        new(Levels.Select(change), IsNumbered) { Extent = Extent, Earlier = Earlier, LostShare = LostShare };
}

/// <summary>A community, and where it is in its tree.</summary>
internal readonly record struct Placed(TreeLevel Level, int Index, long? ParentId)
{
    public long Id => Level.Cover.Ids[Index];

    public Community Community => Level.Cover.Communities[Index];
}
