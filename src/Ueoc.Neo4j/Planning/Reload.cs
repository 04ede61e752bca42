using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>
/// Carries a job over a reload of its data. Deleting a node deletes its memberships, so a node that has come back under
/// its key is found in its communities' <see cref="MemberDigests"/>.
/// </summary>
internal static class Reload
{
    /// <summary>The input, with such nodes counted as members again. Without a key it stays as it is.</summary>
    public static ScopeInput WithReturnedMembers(ScopeInput input, JobOptions job)
    {
        if (job.KeyProperty is null) return input;
        var graph = input.Subgraph.Graph;
        var digests = new MemberDigests(graph, job.Name);
        List<StoredCommunity> stored = [];
        List<SavedCommunity> saved = [];
        foreach (var (community, asSaved) in input.Stored.Zip(input.Communities))
        {
            int[] returned = Returned(community, digests, input.State.IsWriting);
            if (returned.Length == 0)
            {
                stored.Add(community);
                saved.Add(asSaved);
                continue;
            }

            // The old node may still be there, outside the selection. Its key has not left the community.
            var restored = community.WithReturned(returned);
            stored.Add(restored);
            saved.Add(restored.AsSaved(asSaved.Departed.Except(returned.Select(graph.FullNameOf))));
        }

        return input with { Stored = stored, Communities = saved, MemberDigests = digests };
    }

    /// <summary>Whether most stored memberships have lost their nodes, whether or not those have come back.</summary>
    public static bool HasHappened(long present, long stored) => MassRemoval.IsMost(stored - present, stored);

    public static bool HasHappened(IReadOnlyList<StoredCommunity> stored) => HasHappened(
        present: stored.Sum(community => (long)community.Members.Count(member => member.Node >= 0)),
        stored: stored.Sum(community => community.Size));

    private static int[] Returned(StoredCommunity community, MemberDigests digests, bool isHalfWritten)
    {
        // An earlier release may have changed the members and left the record. So it is asked only for missing ones.
        bool mayLackMembers = isHalfWritten || community.Nodes.Length < community.Size;
        if (community.Record is null || !mayLackMembers) return [];
        return [.. digests.NodesIn(community.Record).Where(node => Array.BinarySearch(community.Nodes, node) < 0)];
    }
}
