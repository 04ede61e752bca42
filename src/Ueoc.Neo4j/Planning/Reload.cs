using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>
/// Carries a job over a reload of its data. Deleting a node deletes its memberships, so a node that has come back under
/// its key is found in its communities' records of their members.
/// </summary>
internal static class Reload
{
    /// <summary>The input, with such nodes counted as members again. Without a key it stays as it is.</summary>
    public static ScopeInput WithReturnedMembers(ScopeInput input, JobOptions job)
    {
        bool areKeysKnown = input.State.Options is not { } before || new SelectionChange(before, job).KeepsMeaningOfKeys;
        return job.KeyProperty is null || !areKeysKnown ? input : WithCorrections(input with { Stored = [.. input.Stored.Select(Restored)] });

        StoredCommunity Restored(StoredCommunity community) =>
            Returned(community, input.Digests, input.State.IsWriting) is { Length: > 0 } returned
                ? community.WithReturned(returned, input.Subgraph.Graph)
                : community;
    }

    /// <summary>
    /// A node gets back the corrections that the last run saw, if it has lost all its ties to the communities. An outlier had no
    /// membership to lose, so it gets an exclusion back if a member of that community has come back.
    /// </summary>
    private static ScopeInput WithCorrections(ScopeInput input)
    {
        var seen = input.Stored.Select(community => Engine.GuideSeenIn(community.Origin, input.Digests)).ToList();
        if (!seen.Exists(guide => guide.IsCorrected)) return input;

        var tied = input.Stored.SelectMany(own => own.Members.Concat(own.HandMade).Select(member => member.Node).Concat(own.Excluded)).ToHashSet();
        var formerMembers = input.Stored.SelectMany(community => community.Nodes).ToHashSet();
        return input with { Stored = [.. input.Stored.Zip(seen, Corrected)] };

        StoredCommunity Corrected(StoredCommunity community, Guide guide)
        {
            bool isReloaded = guide.Excluded.Length > 0 && !community.Nodes.All(tied.Contains);
            bool HasReturned(int node) => !tied.Contains(node) && input.Subgraph.Graph.IsMember(node) && (isReloaded || formerMembers.Contains(node));
            var reloaded = new Guide { Pinned = Array.FindAll(guide.Pinned, HasReturned), Excluded = Array.FindAll(guide.Excluded, HasReturned) };
            return community with { Reloaded = reloaded };
        }
    }

    private static int[] Returned(StoredCommunity community, NodeDigests digests, bool isHalfWritten)
    {
        bool mayLackMembers = isHalfWritten || community.Nodes.Length < community.Size;
        if (community.Record is null || !mayLackMembers) return [];
        return [.. digests.NodesIn(community.Record).Where(node => Array.BinarySearch(community.Nodes, node) < 0)];
    }
}
