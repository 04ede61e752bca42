namespace Ueoc.Neo4j.Model;

/// <summary>Says that an input is only a part of its scope: some nodes with their true degrees, and all their memberships.</summary>
/// <param name="WholeCommunities">The ids of the communities of which every member was read.</param>
/// <param name="HasOtherCount">Whether the selection is known to have more or fewer relationships than the last run read.</param>
internal sealed record Excerpt(IReadOnlySet<long> WholeCommunities, bool HasOtherCount);
