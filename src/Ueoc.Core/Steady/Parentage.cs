namespace Ueoc.Core.Steady;

/// <summary>Today's level above the one that is being followed.</summary>
/// <param name="Parents">Its communities.</param>
/// <param name="ParentOf">For each earlier community of the level below, the one that it now belongs to, or -1.</param>
/// <param name="IsUndividable">For each parent, whether the level before found no division in the same members.</param>
internal sealed record Parentage(Cover Parents, int[] ParentOf, bool[] IsUndividable)
{
    /// <summary>The one parent in which a node is looked at, given its earlier home. It is -1 for an outlier.</summary>
    public int Of(int node, int home) => HasStayed(node, home) ? ParentOf[home] : Parents.PrimaryOf(node);

    public bool HasStayed(int node, int home) => home >= 0 && Parents.CommunitiesOf(node).BinarySearch(ParentOf[home]) >= 0;
}
