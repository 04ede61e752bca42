using Ueoc.Core.Graphs;

namespace Ueoc.Core.Walks;

/// <summary>
/// UEOC as published by Jin, Yang, Baquero, Liu, He and Liu (2011). It departs from the text in one way:
/// a seed joins its cut even if the sweep left it out, since step S4 would otherwise never end. No set is
/// then found twice, because each holds a seed that no earlier one does.
/// </summary>
internal sealed class PaperMethod(Adjacency graph, DetectionOptions options)
{
    private readonly Unfolding _walk = new(graph);
    private readonly Extraction _extraction = new(graph);

    public List<int[]> Cover(Work work)
    {
        var communities = new List<int[]>();
        bool[] covered = new bool[graph.NodeCount];
        int[] seeds = graph.NodesByDegree();
        int coveredCount = 0;
        foreach (int seed in seeds)
        {
            if (covered[seed]) continue;
            work.Report("unfolding", (double)coveredCount / seeds.Length);

            int[] members = Around(seed, work);
            communities.Add(members);
            foreach (int member in members)
            {
                if (!covered[member]) coveredCount++;
                covered[member] = true;
            }
        }

        return communities;
    }

    /// <summary>The community of one seed, ascending.</summary>
    public int[] Around(int seed, Work work)
    {
        _walk.Start(seed);
        for (int step = 0; step < options.Steps && _walk.Step(graph.Volume, stay: 0); step++) work.ThrowIfCancelled();
        var cut = _extraction.Cut(_walk);
        int[] members = cut.Contains(seed) ? [.. cut] : [.. cut, seed];
        Array.Sort(members);
        return members;
    }
}
