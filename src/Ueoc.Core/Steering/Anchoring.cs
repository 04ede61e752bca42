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

    /// <summary>For each community, whether it would be one without <see cref="Keep.All"/>.</summary>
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

        var (home, inHome) = ofKnown.MaxBy(own => (own.Value, ofSeeds.GetValueOrDefault(own.Key), LinkOf(known, _found[own.Key].Nodes), -own.Key));
        int inNone = known.Count(node => graph.EdgesAt(node) > 0 && _memberships.Of(node).IsEmpty);
        bool isLeftover = options.Keep == Keep.All && GroupsChooseTheirSize && !IsDistinct[home];
        return inNone > inHome || isLeftover ? Nowhere : home;
    }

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

    /// <summary>
    /// A group also takes a further community that has more of its known members than chance would put there. A single one may
    /// be a mistake, so the edges must then agree.
    /// </summary>
    private void UniteGroups()
    {
        var claims = from branch in level
                     where branch.Guide.Group is not null
                     let known = branch.Guide.Known
                     from claim in CountsOf(NodeSets.Without(known, branch.Nodes))
                     where (long)claim.Value * graph.NodeCount > (long)known.Length * _found[claim.Key].Nodes.Length
                     orderby claim.Value descending, claim.Key
                     select (Group: branch, Place: claim.Key, Members: claim.Value);
        foreach (var (group, place, members) in claims.ToList())
        {
            var other = _found[place];
            bool isFree = other is { Guide.IsAnchor: false, Nodes.Length: > 0 } && other.Parent == group.Parent;
            if (!isFree || (options.Keep == Keep.All && !IsDistinct[place]) || (members == 1 && !AreClose(other.Nodes, group.Nodes))) continue;

            int[] united = NodeSets.Union([group.Nodes, other.Nodes]);
            if (graph.SizeOf(united) > options.MaxSize) continue;
            group.Change(united);
            other.Change([]);
        }
    }

    private bool AreClose(int[] one, int[] other) =>
        LinkOf(one, other) * graph.Volume > one.Sum(node => graph.Degrees[node]) * other.Sum(node => graph.Degrees[node]);

    /// <summary>Makes a community of nodes that had none, or that were only left over in one.</summary>
    private void Found(Instruction anchor, int[] nodes)
    {
        bool MayTake(int place) => !_found[place].Guide.IsAnchor && options.Keep == Keep.All && GroupsChooseTheirSize && !IsDistinct[place];

        int[] taken = Array.FindAll(nodes, node => !_taken.Contains(node) && Array.TrueForAll(_memberships.Of(node).ToArray(), MayTake));
        _taken.UnionWith(taken);
        foreach (int place in CountsOf(taken).Keys) _found[place].Change(NodeSets.Without(_found[place].Nodes, taken));
        level.Add(Branch.Of(anchor, taken));
    }
}
