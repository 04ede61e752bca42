namespace Ueoc.Core.Tracking;

/// <summary>Refuses what a user has said, where not all of it can hold.</summary>
internal static class Contradictions
{
    /// <summary>Refuses a node that must be in a community and must stay out of it.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="kinship">The saved communities.</param>
    /// <param name="guides">The guides of some of them, by id.</param>
    public static void Refuse(Graph graph, Kinship kinship, Dictionary<long, Guide> guides)
    {
        foreach (var (id, guide) in guides.Where(own => own.Value.IsAnchor))
        {
            foreach (int node in guide.Fixed)
            {
                string? exclusion = kinship.Upwards(kinship[id]).FirstOrDefault(own => Excludes(own, node)) switch
                {
                    { } same when same.Id == id => "it",
                    { } ancestor => $"its ancestor {ancestor.Id}",
                    null => HasRoomFor(kinship[id], node) ? null : "all of its children",
                };
                if (exclusion is null) continue;

                string tie = guide.Pinned.Contains(node) ? "pinned in" : $"a known member of {Wording.Quote(guide.Group)}, which is";
                throw new InputException(
                    $"The node {Wording.Quote($"{graph.FullNameOf(node)}")} is {tie} the community {id}, and is excluded from {exclusion}. "
                    + "Take one of the two back.");
            }
        }

        bool Excludes(SavedCommunity community, int node) =>
            Array.BinarySearch(guides.GetValueOrDefault(community.Id, Guide.None).Excluded, node) >= 0;

        bool HasRoomFor(SavedCommunity community, int node) =>
            !Excludes(community, node) && kinship.ChildrenOf(community).Select(child => HasRoomFor(child, node)).DefaultIfEmpty(true).Contains(true);
    }

    /// <summary>Each anchor of level 0 or a coarser one needs a community of level 0 that no other of its level has.</summary>
    public static void RefuseCount(Guidance guidance, DetectionOptions options)
    {
        if (options.Count is not var (_, most)) return;
        foreach (int level in guidance.Instructions.Select(own => own.Level).Distinct().Where(level => level <= 0))
        {
            var anchors = guidance.AnchorsAt(level);
            if (anchors.Length <= most) continue;

            var names = anchors.Select(own => own.Guide.Group ?? $"{own.Guide.Id}");
            throw new InputException(
                $"--count allows at most {most}, but {anchors.Length} communities are known groups or have a pinned member: "
                + $"{Wording.List(names)}. Raise --count, or free some.");
        }
    }
}
