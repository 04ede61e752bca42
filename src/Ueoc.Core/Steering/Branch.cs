namespace Ueoc.Core.Steering;

/// <summary>A community while it is being steered.</summary>
internal sealed class Branch(int[] nodes, Branch? parent = null)
{
    public int[] Nodes { get; private set; } = nodes;

    public Branch? Parent { get; set; } = parent;

    public Guide Guide { get; set; } = Guide.None;

    /// <summary>Whether its nodes are no longer those that the pipeline has connected and sized.</summary>
    public bool IsChanged { get; private set; }

    /// <summary>Itself, and then its ancestors.</summary>
    public IEnumerable<Branch> Upwards => (Parent?.Upwards ?? []).Prepend(this);

    public static Branch New(int[] nodes, Branch? parent) => new(nodes, parent) { IsChanged = true };

    public static Branch Of(Instruction anchor, int[] nodes, Branch? parent = null) => new(nodes, parent) { Guide = anchor.Guide, IsChanged = true };

    public void Change(int[] nodes) => (Nodes, IsChanged) = (nodes, true);

    /// <summary>Whether a node is excluded from it or from an ancestor.</summary>
    public bool Bars(int node) => Array.BinarySearch(Guide.Excluded, node) >= 0 || Parent?.Bars(node) == true;
}
