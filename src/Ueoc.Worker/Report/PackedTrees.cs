using Ueoc.Core;
using Ueoc.Core.Graphs;

namespace Ueoc.Worker.Report;

/// <summary>The nodes, edges and communities of a report's parts, one part after another, as page/types.d.ts describes them.</summary>
internal sealed class PackedTrees(bool isWeighted)
{
    private const int Absent = -1;

    private readonly List<Values> _parts = [];
    private readonly List<object?[]> _communities = [];
    private readonly List<(NodeName Name, string? Caption)> _nodes = [];
    private readonly Packed _edges = new(), _weights = new(), _counts = new(), _members = new();
    private readonly OrderedDictionary<(string Label, bool IsMember), bool> _kinds = [];
    private readonly Packed _kindOfNodes = new();
    private readonly PackedStored _stored = new();
    private int _edgeCount;

    /// <param name="part">The part.</param>
    /// <param name="kept">Those of its nodes that the page holds.</param>
    public void Add(Part part, int[] kept)
    {
        // Members lie side by side, so that most steps between neighbours take one byte.
        var (graph, finest) = (part.Tree.Graph, part.Tree.Levels[^1].Cover.Whole);
        int[] nodes = [.. kept.OrderBy(finest.PrimaryOf)], placeOf = [.. Enumerable.Repeat(Absent, graph.NodeCount)];
        foreach (var (place, node) in nodes.Index()) placeOf[node] = place;

        AddEdges(part.Tree.Main.Cover, nodes, placeOf);
        int communitiesBefore = _communities.Count;
        AddCommunities(part, placeOf);
        AddEmptied(part);
        if (nodes.Length == graph.NodeCount) _stored.Add(part.Tree, nodes, firstNode: _nodes.Count);
        _nodes.AddRange(nodes.Select(node => (graph.FullNameOf(node), graph.CaptionOf(node))));
        foreach (int node in nodes)
        {
            _kinds.TryAdd((graph.KindOf(node) ?? "", graph.IsMember(node)), true, out int kind);
            _kindOfNodes.Add(kind);
        }

        _parts.Add(new Values
        {
            ["partition"] = part.Partition,
            ["nodes"] = nodes.Length,
            ["communities"] = _communities.Count - communitiesBefore,
            ["knowsAdded"] = part.Tree.Stored?.IsAdded is not null,
            ["mainLevel"] = part.Tree.Main.Number,
        });
    }

    public Values Build() => new()
    {
        ["parts"] = _parts,
        ["communities"] = _communities,
        ["members"] = _members.ToArray(),
        ["names"] = Texts(_nodes.ConvertAll(node => node.Name.Name)),
        ["labels"] = Texts(_nodes.ConvertAll(node => node.Name.Label ?? "")),
        ["captions"] = Texts(_nodes.ConvertAll(node => node.Caption == node.Name.Name ? "" : node.Caption ?? "")),
        ["kinds"] = _kinds.Keys.Select(kind => (object[])[kind.Label, kind.IsMember]),
        ["kindOfNodes"] = _kinds.Count > 1 ? _kindOfNodes.ToArray() : [],
        ["edgeCount"] = _edgeCount,
        ["edges"] = _edges.ToArray(),
        ["weights"] = _weights.ToArray(),
        ["counts"] = _counts.ToArray(),
        ["stored"] = _stored.Memberships.ToArray(),
        ["added"] = _stored.Added.ToArray(),
    };

    private static object[] Texts(List<string> texts)
    {
        var (all, lengths) = (string.Concat(texts), new Packed());
        if (all.Length > 0) texts.ForEach(text => lengths.Add(text.Length));
        return [all, lengths.ToArray()];
    }

    private void AddEdges(Cover cover, int[] nodes, int[] placeOf)
    {
        var graph = cover.Graph.Adjacency;
        var (counted, step) = Engine.CountsOf(cover);
        foreach (int node in nodes)
        {
            int[] places = Array.ConvertAll(graph.Neighbours(node).ToArray(), neighbour => placeOf[neighbour]);
            int[] later = [.. Enumerable.Range(0, places.Length).Where(edge => places[edge] > placeOf[node]).OrderBy(edge => places[edge])];
            _edgeCount += later.Length;
            _edges.AddAscending(Array.ConvertAll(later, edge => places[edge]), start: placeOf[node]);
            foreach (int edge in isWeighted ? later : [])
            {
                _weights.AddFloat(Adjacency.At(graph.Weights(node), edge));
                _counts.Add((int)(Adjacency.At(counted.Weights(node), edge) / step));
            }
        }
    }

    private void AddEmptied(Part part)
    {
        foreach (var community in part.Emptied)
        {
            var (saved, _, conductance, caption) = community;
            double shown = double.IsFinite(conductance) ? Math.Round(conductance, 3) : 0;
            object?[] row = [saved.Id, part.LevelOf(community), saved.Parent ?? 0, saved.Size, shown, _members.Length, caption];
            _communities.Add(part.Names.TryGetValue(saved.Id, out string? name) ? [.. row, name] : row);
            _members.AddAscending([], start: 0);
        }
    }

    private void AddCommunities(Part part, int[] placeOf)
    {
        // Where only some nodes are members, the page has each community with the others that it is measured with.
        var (tree, graph) = (part.Tree.Whole, part.Tree.Graph);
        var children = tree.All.ToLookup(placed => placed.ParentId, placed => placed.Community.Nodes);
        bool haveCommas = Enumerable.Range(0, graph.NodeCount).Any(node => graph.ShownNameOf(node).Contains(',', StringComparison.Ordinal));
        foreach (var placed in tree.All)
        {
            int[] members = placed.Community.Nodes;

            // In a tree that is half written, a parent may not have the members of its children.
            bool isImplied = members.SequenceEqual(children[placed.Id].SelectMany(nodes => nodes).Distinct().Order());
            long size = tree.Stored?.Communities[placed.Id].Saved.Size ?? graph.Adjacency.SizeOf(members);
            object?[] row =
            [
                placed.Id, placed.Level.Number, placed.ParentId ?? 0, size, Math.Round(part.ConductanceOf(placed), 3),
                isImplied ? Absent : _members.Length,
                haveCommas ? placed.Level.NamesInCaption(placed.Index) : placed.Level.Captions[placed.Index],
            ];
            _communities.Add(part.Names.TryGetValue(placed.Id, out string? name) ? [.. row, name] : row);
            if (!isImplied) _members.AddAscending([.. members.Select(node => placeOf[node]).Where(place => place != Absent).Order()], start: 0);
        }
    }
}
