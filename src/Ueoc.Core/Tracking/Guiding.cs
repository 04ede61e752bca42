using Ueoc.Core.Covers;

namespace Ueoc.Core.Tracking;

/// <summary>Turns a graph's known groups and a saved tree's corrections into <see cref="Guidance"/>.</summary>
/// <param name="graph">The graph.</param>
/// <param name="saved">The saved tree.</param>
/// <param name="options">Today's settings.</param>
internal sealed class Guiding(Graph graph, SavedTree saved, DetectionOptions options)
{
    private readonly Kinship _kinship = new(saved.Communities);
    private readonly Dictionary<long, Guide> _guides = [];
    private readonly HashSet<int> _keptLevels = KeptLevels(saved, options);

    /// <summary>The guidance for a detection that starts from the saved tree, or afresh.</summary>
    /// <exception cref="InputException">Not all of it can hold.</exception>
    public static Guidance Of(Graph graph, SavedTree saved, DetectionOptions options, bool isFollowed) =>
        graph.KnownGroups is [] && !saved.Communities.Any(own => own.Guide.IsCorrected)
            ? Guidance.None
            : new Guiding(graph, saved, options).Run(isFollowed);

    private Guidance Run(bool isFollowed)
    {
        Contradictions.Refuse(graph, _kinship, saved.Communities.ToDictionary(own => own.Id, own => own.Guide));
        foreach (var community in saved.Communities.Where(own => own.Guide.IsCorrected)) AddCorrectionsOf(community);
        var newGroups = AddGroups();
        Contradictions.Refuse(graph, _kinship, _guides);

        bool spreads = !isFollowed || newGroups.Count > 0 || !AreKnownMembersInPlace();
        var ofSaved = _guides.OrderBy(own => own.Key).Select(own => InstructionOf(own.Value, _kinship[own.Key], spreads));
        var guidance = new Guidance([.. ofSaved, .. newGroups.Select(group => InstructionOf(group, stored: null, spreads))], saved);
        Contradictions.RefuseCount(guidance, options);
        return guidance;
    }

    /// <summary>The saved levels that today's result continues. If it has none of them, that is the nearest.</summary>
    private static HashSet<int> KeptLevels(SavedTree saved, DetectionOptions options)
    {
        HashSet<int> kept = [.. saved.Communities.Select(saved.LevelOf).Where(options.Keeps)];
        return kept.Count > 0 ? kept : [saved.Nearest(options.MainLevel)];
    }

    private bool IsKept(SavedCommunity community) => _keptLevels.Contains(saved.LevelOf(community));

    /// <summary>Where a community's level is given up, its corrections pass to the relatives that they held for.</summary>
    private void AddCorrectionsOf(SavedCommunity community)
    {
        var guide = community.Guide;
        var above = _kinship.Upwards(community).FirstOrDefault(IsKept);
        var heirs = above is not null ? [above] : NearestKeptBelow(community).DefaultIfEmpty(community).ToList();
        var pins = guide.Pinned.ToLookup(node => heirs.MaxBy(heir => (!heir.Guide.Excluded.Contains(node), heir.Nodes.Contains(node)))!.Id);
        foreach (var heir in heirs) _guides[heir.Id] = _guides.GetValueOrDefault(heir.Id, Guide.None).With([.. pins[heir.Id]], guide.Excluded);
    }

    private IEnumerable<SavedCommunity> NearestKeptBelow(SavedCommunity community) =>
        _kinship.ChildrenOf(community).SelectMany(child => IsKept(child) ? [child] : NearestKeptBelow(child));

    /// <summary>Gives each group the saved community that stands for it, and returns those that have none.</summary>
    private List<Guide> AddGroups()
    {
        var byGroup = saved.Communities.ToLookup(own => own.Guide.Group);
        var groups = graph.KnownGroups.ToLookup(group => byGroup.Contains(group.Name));
        foreach (var (name, members) in groups[true]) Add(byGroup[name].MinBy(own => own.Id)!.Id, name, members);

        // A group that names a corrected community is that one, and not its rival.
        var main = saved.At(saved.Nearest(options.MainLevel));
        var intersections = new Intersections(new Memberships(graph.NodeCount, [.. main.Select(own => own.Nodes)]), main.Count);
        List<Guide> newGroups = [];
        foreach (var (name, members) in groups[false])
        {
            long id = intersections.MajorityOf(members) is >= 0 and var place ? main[place].Id : Cover.NoId;
            if (_guides.GetValueOrDefault(id) is { Group: null }) Add(id, name, members);
            else newGroups.Add(new Guide { Group = name, Known = members });
        }

        return newGroups;

        void Add(long id, string name, int[] members) =>
            _guides[id] = _guides.GetValueOrDefault(id, Guide.None) with { Group = name, Known = members };
    }

    /// <summary>A known member that was in another community is news, which its neighbours should hear.</summary>
    private bool AreKnownMembersInPlace()
    {
        var newcomers = _guides.SelectMany(own => NodeSets.Without(own.Value.Known, _kinship[own.Key].Nodes)).ToHashSet();
        return newcomers.Count == 0 || !saved.Communities.Any(community => community.Nodes.Any(newcomers.Contains));
    }

    private Instruction InstructionOf(Guide guide, SavedCommunity? stored, bool groupsSpread)
    {
        bool spreads = guide.Group is not null && groupsSpread;
        return new Instruction(guide with { Id = stored?.Id }, guide.Group is null ? LevelFor(stored!) : options.MainLevel, stored)
        {
            Seeds = spreads ? guide.Known : stored!.Nodes,
            Spreads = spreads,
        };
    }

    private int LevelFor(SavedCommunity stored) => options.Keeps(saved.LevelOf(stored))
        ? saved.LevelOf(stored)
        : Math.Clamp(saved.LevelOf(stored), options.AskedLevels.Coarsest, options.AskedLevels.Finest);
}
