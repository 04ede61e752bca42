using Ueoc.Core.Covers;
using Ueoc.Core.Local;

namespace Ueoc.Core.Trees;

/// <summary>Proposes the levels that a plain detection finds.</summary>
internal sealed class FreshLevels(LocalMethod method, Work work) : ILevelSource
{
    public ILookup<int, int[]>? Below(TreeLevel level)
    {
        var (number, majority) = (level.Number + 1, new Majority(level.Cover));
        return method.Reach(number) == number ? method.SetsAt(number, work.Silent).ToLookup(set => majority.Of(set)) : null;
    }

    public int[]? Above(TreeLevel level)
    {
        int number = level.Number - 1;
        if (method.Reach(number) != number) return null;
        int[] labels = method.PartitionAt(number).Labels;
        return [.. level.Cover.Communities.Select(community => community.Nodes.CountBy(node => labels[node]).MaxBy(label => label.Value).Key)];
    }
}
