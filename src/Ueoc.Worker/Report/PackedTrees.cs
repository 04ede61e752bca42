using System.Text.Json.Nodes;
using Ueoc.Core;
using Ueoc.Core.Graphs;

namespace Ueoc.Worker.Report;

/// <summary>The nodes, edges and communities of a report's parts, one part after another, as page/types.d.ts describes them.</summary>
internal sealed class PackedTrees(bool isWeighted)
{
    private const int Absent = -1;

    private readonly List<PartData> _parts = [];
    private readonly List<JsonArray> _communities = [];
    private readonly List<(NodeName Name, string? Caption)> _nodes = [];
    private readonly Packed _edges = new(), _weights = new(), _counts = new(), _members = new();
    private readonly OrderedDictionary<(string Label, bool IsMember), bool> _kinds = [];
    private readonly Packed _kindOfNodes = new(), _corrections = new();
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
        AddCorrections(part.Tree, placeOf);
        if (nodes.Length == graph.NodeCount) _stored.Add(part.Tree, nodes, firstNode: _nodes.Count);
        _nodes.AddRange(nodes.Select(node => (graph.FullNameOf(node), graph.CaptionOf(node))));
        foreach (int node in nodes)
        {
            _kinds.TryAdd((graph.KindOf(node) ?? "", graph.IsMember(node)), true, out int kind);
            _kindOfNodes.Add(kind);
        }

        bool knowsAdded = part.Tree.Stored?.IsAdded is not null;
        _parts.Add(new PartData(part.Partition, nodes.Length, _communities.Count - communitiesBefore, knowsAdded, part.Tree.Main.Number));
    }

    public ReportData Build() => new(
        _parts,
        _communities,
        _members.ToArray(),
        Names: Texts(_nodes.ConvertAll(node => node.Name.Name)),
        Labels: Texts(_nodes.ConvertAll(node => node.Name.Label ?? "")),
        Captions: Texts(_nodes.ConvertAll(node => node.Caption == node.Name.Name ? "" : node.Caption ?? "")),
        Kinds: [.. _kinds.Keys.Select(kind => new JsonArray(kind.Label, kind.IsMember))],
        KindOfNodes: _kinds.Count > 1 ? _kindOfNodes.ToArray() : [],
        _edgeCount,
        _edges.ToArray(),
        _weights.ToArray(),
        _counts.ToArray(),
        Stored: _stored.Memberships.ToArray(),
        Added: _stored.Added.ToArray(),
        _corrections.ToArray());

    private static JsonArray Texts(List<string> texts)
    {
        var (all, lengths) = (string.Concat(texts), new Packed());
        if (all.Length > 0) texts.ForEach(text => lengths.Add(text.Length));
        return new JsonArray(all, Convert.ToBase64String(lengths.ToArray()));
    }

    /// <summary>A known group is named by that, unless the user has given it a name.</summary>
    private void AddCommunity(Part part, long id, Guide guide, JsonNode?[] row) =>
        _communities.Add(new JsonArray((part.Names.GetValueOrDefault(id) ?? guide.Group) is { } name ? [id, .. row, name] : [id, .. row]));

    private void AddCorrections(CoverTree tree, int[] placeOf)
    {
        foreach (var (id, guide) in tree.All.Select(placed => (placed.Id, placed.Guide)))
        {
            var corrections = guide.Pinned.Select(node => (node, IsPin: true)).Concat(guide.Excluded.Select(node => (node, IsPin: false)));
            foreach (var (node, isPin) in corrections.Where(own => placeOf[own.node] != Absent))
            {
                _corrections.Add(_nodes.Count + placeOf[node]);
                _corrections.Add((int)id);
                _corrections.Add(isPin ? 1 : 0);
            }
        }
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
            var (saved, conductance, caption) = community;
            double shown = double.IsFinite(conductance) ? Math.Round(conductance, 3) : 0;
            AddCommunity(part, saved.Id, saved.Guide, [part.LevelOf(community), saved.Parent ?? 0, saved.Size, shown, _members.Length, caption, 0]);
            _members.AddAscending([], start: 0);
        }
    }

    private void AddCommunities(Part part, int[] placeOf)
    {
        // Where only some nodes are members, the page has each community with the others that it is measured with.
        var (tree, graph) = (part.Tree.Whole, part.Tree.Graph);
        var children = tree.All.ToLookup(placed => placed.ParentId, placed => placed.Community.Nodes);
        var certainties = part.Tree.Levels.ToDictionary(level => level.Number, level => Engine.CertaintyOf(level.Cover));
        bool haveCommas = Enumerable.Range(0, graph.NodeCount).Any(node => graph.ShownNameOf(node).Contains(',', StringComparison.Ordinal));
        foreach (var placed in tree.All)
        {
            int[] members = placed.Community.Nodes;

            // In a tree that is half written, a parent may not have the members of its children.
            bool isImplied = members.SequenceEqual(children[placed.Id].SelectMany(nodes => nodes).Distinct().Order());
            long size = tree.Stored?.Communities[placed.Id].Saved.Size ?? graph.Adjacency.SizeOf(members);
            var caption = JsonValues.NodeOf(haveCommas ? placed.Level.NamesInCaption(placed.Index) : placed.Level.Captions[placed.Index]);
            double conductance = Math.Round(part.ConductanceOf(placed), 3);
            int membersAt = isImplied ? Absent : _members.Length;
            double evidence = Math.Round(certainties[placed.Level.Number][placed.Index].Evidence, 1);
            JsonNode?[] row = [placed.Level.Number, placed.ParentId ?? 0, size, conductance, membersAt, caption, evidence];
            AddCommunity(part, placed.Id, placed.Guide, row);
            if (!isImplied) _members.AddAscending([.. members.Select(node => placeOf[node]).Where(place => place != Absent).Order()], start: 0);
        }
    }
}
