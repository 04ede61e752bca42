using Ueoc.Core.Covers;
using Ueoc.Core.Sizing;

namespace Ueoc.Core.Steady;

/// <summary>
/// Keeps the cuts that <see cref="DetectionOptions.MaxSize"/> made. The objective would undo them, so the pieces are followed as the
/// community that they came from, which is then cut where it was before.
/// </summary>
internal sealed class HeldPieces(Earlier earlier, DetectionOptions options, Work work)
{
    private readonly Graph _graph = earlier.Cover.Graph;
    private readonly int _most = options.MaxSize!.Value;

    /// <summary>The earlier cover before its cuts. It does not say which pieces belong together, so a plain detection does.</summary>
    public Cover Joined()
    {
        var uncut = options with { MaxSize = null };
        var plain = Communities.Detect(_graph, uncut, work.Silent);
        var sets = PiecesBy(plain).SelectMany(pieces =>
            pieces.Key >= 0 && plain.Communities[pieces.Key].Nodes.Length > _most ? [Packing.Union(pieces)] : pieces.ToArray());
        return Communities.Finish(_graph, [.. sets, .. StillSets()], null, uncut, work.Silent, earlier.Cover);
    }

    public Cover Cut(Cover followed)
    {
        var (pieces, nesting) = (PiecesBy(followed), new Nesting(_graph.Adjacency, options.LeastSize, _most));

        // A steadiness of 0 holds nothing.
        var sets = followed.Communities.SelectMany((community, place) =>
            community.Nodes.Length > _most && options.Steadiness > 0 ? nesting.Fit(community.Nodes, [.. pieces[place]]) : [community.Nodes]);
        return Communities.Finish(_graph, [.. sets.Distinct(SameMembers.Comparer)], followed.Levels, options, work, earlier.Cover);
    }

    private IEnumerable<int[]> StillSets() => earlier.Sets.Where(set => earlier.Still[set[0]]);

    private ILookup<int, int[]> PiecesBy(Cover wholes)
    {
        var majority = new Majority(wholes);
        return earlier.Sets.Where(set => !earlier.Still[set[0]]).ToLookup(set => majority.Of(set));
    }
}
