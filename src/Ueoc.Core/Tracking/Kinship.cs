namespace Ueoc.Core.Tracking;

/// <summary>Finds saved communities by id, and their relatives.</summary>
internal sealed class Kinship(IReadOnlyList<SavedCommunity> communities)
{
    private readonly Dictionary<long, SavedCommunity> _byId = communities.ToDictionary(community => community.Id);
    private readonly ILookup<long?, SavedCommunity> _byParent = communities.ToLookup(community => community.Parent);

    public SavedCommunity this[long id] => _byId[id];

    /// <summary>A link counts only if it leads to a coarser level, so that edited links cannot make a circle.</summary>
    public IEnumerable<SavedCommunity> ChildrenOf(SavedCommunity parent) => _byParent[parent.Id].Where(child => child.Level > parent.Level);

    /// <summary>A community, and then its ancestors.</summary>
    public IEnumerable<SavedCommunity> Upwards(SavedCommunity community) =>
        _byId.GetValueOrDefault(community.Parent ?? Cover.NoId) is { } parent && parent.Level < community.Level
            ? Upwards(parent).Prepend(community)
            : [community];
}
