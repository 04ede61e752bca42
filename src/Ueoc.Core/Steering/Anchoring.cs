using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Steering;

/// <summary>
/// Gives each known group and each pinned community, the <i>anchors</i>, a community of its own at one level. An anchor takes
/// the one where most of its seeds are. Rivals for one divide it, and an anchor that finds none makes its own.
/// </summary>
/// <param name="graph">The graph, with its weights as counts.</param>
/// <param name="level">The level's communities, which are changed in place. One that is used up is left without nodes.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The threads.</param>
internal sealed class Anchoring(Adjacency graph, List<Branch> level, DetectionOptions options, Work work)
{
    private const int Nowhere = -1;

    private readonly Branch[] _found = [.. level];
    private readonly Memberships _memberships = new(graph.NodeCount, level.ConvertAll(branch => branch.Nodes));
    private readonly HashSet<int> _taken = [];

    /// <summary>With a count, the user has said how large a group is, so it takes one community as it stands.</summary>
    private bool GroupsChooseTheirSize => options.Count is null;

    private bool[] IsDistinct => field ??= Distinct();

    public void Run(IReadOnlyList<Instruction> anchors)
    {
        var byHome = anchors.ToLookup(anchor => anchor.Guide.Group is null ? HomeOfPinned(anchor) : HomeOfGroup(anchor));
        foreach (var rivals in byHome.Where(own => own.Key != Nowhere))
        {
            if (rivals.ToArray() is [_, _, ..] several) Divide(_found[rivals.Key], several);
            else _found[rivals.Key].Guide = rivals.Single().Guide;
        }

        if (GroupsChooseTheirSize) UniteGroups();
        var growing = new Lazy<Growing>(() => new Growing(graph, options, work));
        foreach (var anchor in byHome[Nowhere]) Found(anchor, anchor.Guide.Group is null ? anchor.Seeds : growing.Value.From(anchor.Guide.Known));
    }

    private Dictionary<int, int> CountsOf(int[] nodes) =>
        nodes.SelectMany(node => _memberships.Of(node).ToArray()).CountBy(place => place).ToDictionary();

    /// <summary>Pins alone cannot carry an id onto another community, unless they are most of that.</summary>
    private int HomeOfPinned(Instruction anchor)
    {
        var ofUnpinned = CountsOf(NodeSets.Without(anchor.Seeds, anchor.Guide.Pinned));
        return CountsOf(anchor.Seeds)
            .Where(own => ofUnpinned.ContainsKey(own.Key) || 2 * own.Value > graph.SizeOf(_found[own.Key].Nodes))
            .OrderBy(own => (-own.Value, -ofUnpinned.GetValueOrDefault(own.Key), _found[own.Key].Nodes.Length, own.Key))
            .Select(own => own.Key)
            .FirstOrDefault(Nowhere);
    }

    /// <summary>A group goes by its known members first, so it follows them wherever they drift.</summary>
    private int HomeOfGroup(Instruction anchor)
    {
        int[] known = anchor.Guide.Known;
        var (ofKnown, ofSeeds) = (CountsOf(known), CountsOf(anchor.Seeds));
        if (ofKnown.Count == 0) return Nowhere;

        int inHome = ofKnown.Values.Max();
        int home = ofKnown.Keys.Where(place => ofKnown[place] == inHome)
            .MaxBy(place => (ofSeeds.GetValueOrDefault(place), LinkOf(NodeSets.Common(known, _found[place].Nodes), _found[place].Nodes), -place));
        int inNone = known.Count(node => graph.EdgesAt(node) > 0 && _memberships.Of(node).IsEmpty);
        return inNone > inHome || IsLeftover(home) ? Nowhere : home;
    }

    /// <summary>Whether a community is one only by <see cref="Keep.All"/>, so that it says nothing about a group's size.</summary>
    private bool IsLeftover(int place) => options.Keep == Keep.All && GroupsChooseTheirSize && !IsDistinct[place];

    private bool[] Distinct()
    {
        int[] labels = [.. Enumerable.Range(0, graph.NodeCount).Select(node => _memberships.Of(node) is [var first, ..] ? first : _found.Length)];
        return new CommunityTest(Partition.Numbered(new ContractedGraph(graph), labels, _found.Length + 1, work), work).Run(penalty: null);
    }

    private double LinkOf(int[] nodes, int[] set)
    {
        double link = 0;
        foreach (int node in nodes)
        {
            var neighbours = graph.Neighbours(node);
            for (int edge = 0; edge < neighbours.Length; edge++)
                link += Array.BinarySearch(set, neighbours[edge]) >= 0 ? Adjacency.At(graph.Weights(node), edge) : 0;
        }

        return link;
    }

    private void Divide(Branch contested, Instruction[] rivals)
    {
        int[] nodes = contested.Nodes;
        var community = new InducedSubgraph(graph, nodes);
        var within = Array.ConvertAll(rivals, rival => rival with
        {
            Seeds = InducedSubgraph.PlacesOf(rival.Seeds, nodes),
            Guide = new Guide { Known = InducedSubgraph.PlacesOf(rival.Guide.Known, nodes) },
        });
        var parts = new Classifying(community.Graph, within, options.Steps, work).Run([NodeSets.All(nodes.Length)], penalty: null);
        foreach (var (rival, part) in rivals.Zip(community.ToWhole(parts))) level.Add(Branch.Of(rival, part, contested.Parent));
        contested.Change([]);
    }

    /// <summary>A further community goes to the group that has most known members there, as far as the size limit allows.</summary>
    private void UniteGroups()
    {
        var claims = level.Where(branch => branch.Guide.Group is not null).SelectMany(ClaimsOf);
        var granted = claims.OrderBy(claim => (-claim.Members, claim.Place)).DistinctBy(claim => claim.Place);
        foreach (var ofOneGroup in granted.ToLookup(claim => claim.Group, claim => _found[claim.Place]))
        {
            int size = graph.SizeOf(ofOneGroup.Key.Nodes);
            var others = ofOneGroup.TakeWhile(other => !((size += graph.SizeOf(other.Nodes)) > options.MaxSize)).ToList();
            ofOneGroup.Key.Change(NodeSets.Union(others.Append(ofOneGroup.Key).Select(branch => branch.Nodes)));
            others.ForEach(other => other.Change([]));
        }
    }

    /// <summary>
    /// The free communities that have more of a group's known members than chance would put there. A single one may be a
    /// mistake, so the edges must then agree.
    /// </summary>
    private IEnumerable<(Branch Group, int Place, int Members)> ClaimsOf(Branch home)
    {
        int[] known = home.Guide.Known;
        double shareOfVolume = VolumeOf(home.Nodes) / graph.Volume;
        return from claim in CountsOf(NodeSets.Without(known, home.Nodes))
               let other = _found[claim.Key]
               where other is { Guide.IsAnchor: false, Nodes.Length: > 0 } && other.Parent == home.Parent && !IsLeftover(claim.Key)
               where (long)claim.Value * graph.NodeCount > (long)known.Length * other.Nodes.Length
               where claim.Value > 1 || LinkOf(other.Nodes, home.Nodes) > shareOfVolume * VolumeOf(other.Nodes)
               select (home, claim.Key, claim.Value);
    }

    private double VolumeOf(int[] nodes) => nodes.Sum(node => graph.Degrees[node]);

    /// <summary>Makes a community of nodes that had none, or that were only left over in one.</summary>
    private void Found(Instruction anchor, int[] nodes)
    {
        bool MayTake(int place) => !_found[place].Guide.IsAnchor && IsLeftover(place);

        int[] taken = Array.FindAll(nodes, node => !_taken.Contains(node) && Array.TrueForAll(_memberships.Of(node).ToArray(), MayTake));
        _taken.UnionWith(taken);
        foreach (int place in CountsOf(taken).Keys) _found[place].Change(NodeSets.Without(_found[place].Nodes, taken));
        level.Add(Branch.Of(anchor, taken));
    }
}
