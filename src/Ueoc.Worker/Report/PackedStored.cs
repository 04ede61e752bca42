using Ueoc.Core;

namespace Ueoc.Worker.Report;

/// <summary>
/// What a job has stored, where the page would work out something else from today's edges. On an unchanged graph that
/// is nothing, unless the job has a tolerance.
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
        if (tree.Stored is not { } stored) return;
        bool[] differs = NodesThatDiffer(tree, stored);
        var main = tree.Main.Cover;
        foreach (var (place, node) in nodes.Index())
        {
            bool isOutside = main.PrimaryOf(node) < 0 && tree.Graph.IsMember(node);
            if (isOutside && stored.HasChanged && stored.IsAdded?.Invoke(node) == true) Added.Add(firstNode + place);
            if (differs[node]) AddMemberships(tree, stored, node, firstNode + place);
        }
    }

    private static bool[] NodesThatDiffer(CoverTree tree, StoredFacts stored)
    {
        bool[] differs = new bool[tree.Graph.NodeCount];
        foreach (var placed in tree.All)
        {
            var (saved, primaries, _, _) = stored.Communities[placed.Id];
            foreach (var (place, node) in saved.Nodes.Index())
            {
                bool hasOtherStrength = Math.Abs(saved.Strengths![place] - placed.Community.StrengthOf[place]) * Steps >= 1;
                differs[node] |= hasOtherStrength || (primaries[place] == true && placed.Level.Cover.PrimaryOf(node) != placed.Index);
            }
        }

        return differs;
    }

    private void AddMemberships(CoverTree tree, StoredFacts stored, int node, int number)
    {
        List<(long Id, double Strength, bool IsPrimary)> own =
        [
            .. from level in tree.Levels
               let primary = tree.PrimaryOf(node, level)
               from index in level.Cover.CommunitiesOf(node).ToArray()
               let strength = stored.StrengthOf(node, level.Cover.Ids[index])
               where strength is not null
               select (level.Cover.Ids[index], strength.Value, index == primary),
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
