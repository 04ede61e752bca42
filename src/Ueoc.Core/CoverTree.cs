using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>
/// Covers of one graph at consecutive levels. A community has exactly the members of its children, so one that does not
/// divide has a single child like itself. Without <see cref="DetectionOptions.Levels"/> there is just one level.
/// </summary>
public sealed class CoverTree
{
    internal CoverTree(IEnumerable<TreeLevel> levels, bool isNumbered)
    {
        Levels = [.. levels];
        IsNumbered = isNumbered;
    }

    /// <summary>The levels, the coarsest first.</summary>
    public IReadOnlyList<TreeLevel> Levels { get; }

    /// <summary>
    /// The level nearest to 0. Like each of the others, it is the cover that <see cref="DetectionOptions.Level"/>
    /// gives.
    /// </summary>
    public TreeLevel Main => Levels.MinBy(level => Math.Abs((long)level.Number))!;

    /// <summary>As <see cref="Cover.LostShare"/>, over the levels that both trees have.</summary>
    public double? LostShare { get; internal init; }

    /// <summary>
    /// Who has joined and left which community since the earlier tree, by id. It is empty unless this one follows one.
    /// </summary>
    public IEnumerable<MembershipChange> Changes { get; internal init; } = [];

    /// <summary>
    /// Whether a range of levels was asked for, so that what is stored and exported names each community's level.
    /// </summary>
    internal bool IsNumbered { get; }

    internal Graph Graph => Levels[0].Cover.Graph;

    /// <summary>What the detection learnt of the graph's levels.</summary>
    internal CoverLevels? Extent => Main.Cover.Levels;

    /// <summary>The tree of each level's <see cref="Cover.Whole"/>, with the members' captions.</summary>
    internal CoverTree Whole =>
        Graph.HasNonMembers ? With(level => new TreeLevel(level.Number, level.Cover.Whole, level.Parents, level.Captions)) : this;

    /// <summary>The <see cref="DetectionOptions.MinStrength"/> that decided its overlaps, where that is known.</summary>
    internal double? MinStrength { get; init; }

    /// <summary>What the job has stored, if this tree was read from a database.</summary>
    internal StoredFacts? Stored { get; init; }

    /// <summary>Every community, parents before their children.</summary>
    internal IEnumerable<Placed> All => Levels.SelectMany((level, depth) => level.Parents.Select((parent, index) =>
        new Placed(level, index, parent < 0 ? null : Levels[depth - 1].Cover.Ids[parent])));

    /// <summary>
    /// The order in which new communities get their ids, so that the main level's are the same with or without others.
    /// </summary>
    internal IEnumerable<TreeLevel> MainFirst => Levels.Except([Main]).Prepend(Main);

    internal bool HasPins => All.Any(placed => placed.Guide.Pinned.Length > 0);

    /// <summary>One cover by itself. It is taken for level 0 unless it knows its own.</summary>
    internal static CoverTree Of(Cover cover) => new([new TreeLevel(cover.Level ?? 0, cover)], isNumbered: false);

    /// <summary>A digest by which a later run can tell that it has the same communities, whatever their ids.</summary>
    internal string Digest()
    {
        using var fingerprint = new Fingerprint(Graph.Names);
        foreach (var placed in All)
        {
            fingerprint.Add<int>(placed.Community.Nodes);
            if (IsNumbered) fingerprint.Add<int>([placed.Level.Number, placed.Level.Parents[placed.Index]]);
        }

        return fingerprint.Finish();
    }

    /// <summary>
    /// The same tree with captions from other names. A caption that a community's id had before is kept while it fits.
    /// </summary>
    internal CoverTree Captioned(Func<int, string?> nameOf, Func<long, string?> earlier)
    {
        var captioning = new Captioning(Graph, nameOf);
        return With(level => new TreeLevel(
            level.Number,
            level.Cover,
            level.Parents,
            [.. level.Cover.Communities.Zip(level.Cover.Ids, (community, id) => captioning.Of(community, earlier(id)))]));
    }

    /// <summary>The same tree with another list of changes, of which each cover gets those of its level.</summary>
    internal CoverTree WithChanges(IEnumerable<MembershipChange> changes)
    {
        return new CoverTree(Levels.Select(level => level.With(CoverOf(level))), IsNumbered)
        {
            Changes = changes,
            LostShare = LostShare,
            MinStrength = MinStrength,
        };

        Cover CoverOf(TreeLevel level) => new(level.Cover)
        {
            Changes = changes.Where(change => (change.Level ?? Main.Number) == level.Number),
            LostShare = level.Cover.LostShare,
            Certainties = level.Cover.Certainties,
        };
    }

    internal CoverTree With(Func<TreeLevel, TreeLevel> change, StoredFacts? stored = null) => new(Levels.Select(change), IsNumbered)
    {
        Changes = Changes,
        LostShare = LostShare,
        MinStrength = MinStrength,
        Stored = stored ?? Stored,
    };
}

/// <summary>A community, and where it is in its tree.</summary>
internal readonly record struct Placed(TreeLevel Level, int Index, long? ParentId)
{
    public long Id => Level.Cover.Ids[Index];

    public Community Community => Level.Cover.Communities[Index];

    public Guide Guide => Level.Cover.Guides[Index];
}
