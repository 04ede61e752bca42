using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Steering;

/// <summary>A tree while it is being steered. Its leaves decide who is in their ancestors.</summary>
internal sealed class Draft
{
    private readonly IReadOnlyList<TreeLevel> _found;

    public Draft(IReadOnlyList<TreeLevel> found)
    {
        _found = found;
        Top = found[0].Number;
        foreach (var level in found)
        {
            var above = Levels.LastOrDefault();
            Levels.Add([.. level.Cover.Sets.Select((set, place) =>
                new Branch(set, above?.ElementAtOrDefault(level.Parents[place])) { Guide = level.Cover.Guides[place] })]);
        }
    }

    /// <summary>The communities of each level, the coarsest first.</summary>
    public List<List<Branch>> Levels { get; } = [];

    /// <summary>The number of the coarsest level.</summary>
    public int Top { get; private set; }

    /// <summary>False for level 0 by itself, from which the others are still to be made.</summary>
    public bool HasAllLevels { get; init; }

    private Adjacency Graph => _found[0].Cover.Graph.Adjacency;

    /// <summary>The place of a level, or of the nearest that the tree has.</summary>
    public int DepthOf(int number) => (int)Math.Clamp((long)number - Top, 0, Levels.Count - 1);

    /// <summary>Repeats the first or the last level until the tree has one of this number.</summary>
    public void Reach(int number)
    {
        for (; Top > number; Top--) Levels.Insert(0, Levels[0].ConvertAll(child => child.Parent = new Branch(child.Nodes)));
        while (Top + Levels.Count <= number) Levels.Add(Levels[^1].ConvertAll(parent => new Branch(parent.Nodes, parent)));
    }

    /// <summary>Gives the new and changed communities of one level their ancestors and their children.</summary>
    public void NestAround(int depth)
    {
        for (int above = depth - 1; above >= 0; above--)
        {
            foreach (var orphan in Levels[above + 1].Where(branch => branch.Parent is null))
                Levels[above].Add(orphan.Parent = Branch.New(orphan.Nodes, parent: null));
        }

        if (depth + 1 < Levels.Count) DealChildren(Levels[depth], Levels[depth + 1]);
        for (int below = depth + 1; below < Levels.Count; below++)
        {
            var childless = Levels[below - 1].Except(Levels[below].Select(child => child.Parent)).OfType<Branch>();
            Levels[below].AddRange([.. childless.Select(parent => Branch.New(parent.Nodes, parent))]);
        }
    }

    /// <summary>An empty leaf below a community, with a new ancestor at each level between.</summary>
    public Branch NewLeafBelow(Branch branch)
    {
        for (int depth = branch.Upwards.Count(); depth < Levels.Count; depth++) Levels[depth].Add(branch = Branch.New([], branch));
        return branch;
    }

    /// <summary>Gives each parent the nodes of its children, and drops the communities that have none.</summary>
    public void Nest()
    {
        var connectedParts = new ConnectedParts(Graph);
        for (int depth = Levels.Count - 2; depth >= 0; depth--)
        {
            var children = Levels[depth + 1].ToLookup(child => child.Parent);
            foreach (var parent in Levels[depth].FindAll(parent => parent.IsChanged || children[parent].Any(child => child.IsChanged)))
            {
                var families = FamiliesOf(parent, [.. children[parent].Where(child => child.Nodes.Length > 0)], connectedParts);
                parent.Change(NodeSets.Union(families[0].Select(child => child.Nodes)));
                foreach (var family in families.Skip(1))
                {
                    Levels[depth].Add(Branch.New(NodeSets.Union(family.Select(child => child.Nodes)), parent.Parent));
                    family.ForEach(child => child.Parent = Levels[depth][^1]);
                }
            }
        }

        foreach (var level in Levels) level.RemoveAll(branch => branch.Nodes.Length == 0);
    }

    /// <summary>The levels, ordered and measured as the pipeline's are.</summary>
    public List<TreeLevel> Finish(Work work)
    {
        MarkHeldMembers();
        List<TreeLevel> finished = [];
        Dictionary<Branch, int> placesAbove = [];
        foreach (var (depth, level) in Levels.Index())
        {
            var found = _found.MinBy(own => Math.Abs((long)own.Number - (Top + depth)))!.Cover;
            var ordered = level.OrderBy(branch => branch.Nodes, NodeSets.LargestFirst).ToList();
            var communities = CommunityMeter.Measure(Graph, ordered.ConvertAll(branch => branch.Nodes), work, found);
            var cover = new Cover(found.Graph, communities, guides: ordered.ConvertAll(branch => branch.Guide)) { Contrast = found.Contrast };
            finished.Add(new TreeLevel(Top + depth, cover, ordered.ConvertAll(branch => branch.Parent is { } parent ? placesAbove[parent] : -1)));
            placesAbove = ordered.Index().ToDictionary(own => own.Item, own => own.Index);
        }

        return finished;
    }

    /// <summary>
    /// The children that stay with a parent, and then those that are cut off from it and need another. The largest connected
    /// family stays, and so does any with a node that is fixed in the parent or above.
    /// </summary>
    private List<List<Branch>> FamiliesOf(Branch parent, List<Branch> children, ConnectedParts connectedParts)
    {
        if (children.Count < 2) return [children];
        var families = connectedParts.Group(children, child => child.Nodes)
            .OrderByDescending(family => family.Sum(child => Graph.SizeOf(child.Nodes)))
            .ToList();
        int[] held = NodeSets.Union(parent.Upwards.Select(branch => branch.Guide.Fixed));
        var byStay = families.ToLookup(family => family == families[0] || family.Exists(child => NodeSets.Common(held, child.Nodes).Length > 0));
        return [[.. byStay[true].SelectMany(family => family)], .. byStay[false]];
    }

    /// <summary>A child of a changed community goes, whole, to the one that now has most of it.</summary>
    private void DealChildren(List<Branch> parents, List<Branch> children)
    {
        var changed = parents.FindAll(parent => parent.IsChanged);
        var memberships = new Memberships(Graph.NodeCount, changed.ConvertAll(parent => parent.Nodes));
        var intersections = new Intersections(memberships, changed.Count);
        foreach (var child in children.Where(child => child.Parent!.IsChanged))
        {
            var candidates = intersections.With(child.Nodes).ToArray().OrderBy(own => (-own.Shared, changed[own.Community] != child.Parent));
            child.Parent = candidates.Select(own => changed[own.Community]).FirstOrDefault(child.Parent);
        }
    }

    private void MarkHeldMembers()
    {
        var branches = Levels.SelectMany(level => level).ToList();
        var fixedIn = branches.Where(branch => branch.Guide.IsAnchor).ToDictionary(branch => branch, branch => branch.Guide.Fixed);
        var fixedBelow = fixedIn.SelectMany(anchor => anchor.Key.Upwards.Select(branch => (branch, anchor.Value)))
            .ToLookup(own => own.branch, own => own.Value);
        foreach (var branch in branches)
        {
            var fixedAbove = branch.Upwards.Where(fixedIn.ContainsKey).Select(anchor => NodeSets.Common(fixedIn[anchor], branch.Nodes));
            if (NodeSets.Union(fixedAbove.Concat(fixedBelow[branch])) is [_, ..] held) branch.Guide = branch.Guide with { Held = held };
        }
    }
}
