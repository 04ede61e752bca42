namespace Ueoc.Core;

/// <summary>A node has joined a community or left it.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="Community">The community's id.</param>
/// <param name="Joined">False if it left.</param>
public readonly record struct MembershipChange(string Node, long Community, bool Joined)
{
    /// <summary>
    /// The label under which the node's name is unique, where keys were given label by label. Otherwise null.
    /// </summary>
    public string? Label { get; internal init; }

    /// <summary>The community's level, if it is or was in a tree of several. Otherwise null.</summary>
    public int? Level { get; internal init; }
}
