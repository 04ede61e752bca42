using Ueoc.Core;

namespace Ueoc.Worker.Report;

/// <summary>
/// The strengths and primary communities that the page would work out otherwise from today's edges. On an unchanged
/// graph there are none, except with a tolerance or a minimum strength.
/// </summary>
internal sealed class PackedStored
{
    // A stored strength is sent in steps of one in so many, and only if today's is off by a step.
    private const int Steps = 100_000;

    /// <summary>For each such node: its number, how many memberships follow, and for each its community's id and its value.</summary>
    public Packed Memberships { get; } = new();

    /// <summary>The numbers of the nodes that were added since the last run.</summary>
    public Packed Added { get; } = new();

    /// <param name="tree">A part's tree.</param>
    /// <param name="nodes">Its nodes, in the page's order.</param>
    /// <param name="firstNode">The page's number for the first of them.</param>
    public void Add(CoverTree tree, int[] nodes, int firstNode)
    {
        bool[] differs = NodesThatDiffer(tree);
        var main = tree.Main.Cover;
        foreach (var (place, node) in nodes.Index())
        {
            bool isOutside = main.PrimaryOf(node) < 0 && tree.Graph.IsMember(node);
            if (isOutside && tree.Stored is { HasChanged: true } stored && stored.IsAdded?.Invoke(node) == true) Added.Add(firstNode + place);
            if (differs[node]) AddMemberships(tree, node, firstNode + place);
        }
    }

    private static bool[] NodesThatDiffer(CoverTree tree)
    {
        bool[] differs = new bool[tree.Graph.NodeCount];
        foreach (var level in tree.Levels)
        {
            foreach (var (node, strongest) in level.Cover.Strongest().Index()) differs[node] |= level.Cover.PrimaryOf(node) != strongest;
        }

        foreach (var placed in tree.Stored is null ? [] : tree.All)
        {
            var saved = tree.Stored!.Communities[placed.Id].Saved;
            foreach (var (place, node) in saved.Nodes.Index())
                differs[node] |= Math.Abs(saved.Strengths![place] - placed.Community.StrengthOf[place]) * Steps >= 1;
        }

        return differs;
    }

    private void AddMemberships(CoverTree tree, int node, int number)
    {
        List<(long Id, double Strength, bool IsPrimary)> own =
        [
            .. from cover in tree.Levels.Select(level => level.Cover)
               from index in cover.CommunitiesOf(node).ToArray()
               let strength = tree.Stored?.StrengthOf(node, cover.Ids[index]) ?? cover.Communities[index].StrengthOfMember(node)
               select (cover.Ids[index], strength, index == cover.PrimaryOf(node)),
        ];
        Memberships.Add(number);
        Memberships.Add(own.Count);
        foreach (var (id, strength, isPrimary) in own)
        {
            Memberships.Add((int)id);
            Memberships.Add((2 * (int)Math.Round(Math.Clamp(strength, 0, 1) * Steps)) + (isPrimary ? 1 : 0));
        }
    }
}
