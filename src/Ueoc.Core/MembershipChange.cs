namespace Ueoc.Core;

/// <summary>A node has joined a community or left it.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="Community">The community's id.</param>
/// <param name="Joined">False if it left.</param>
public readonly record struct MembershipChange(string Node, long Community, bool Joined);
