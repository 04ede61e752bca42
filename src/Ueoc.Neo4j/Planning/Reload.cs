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
        return job.KeyProperty is null || !areKeysKnown ? input : input with { Stored = [.. input.Stored.Select(Restored)] };

        StoredCommunity Restored(StoredCommunity community) =>
            Returned(community, input.Digests, input.State.IsWriting) is { Length: > 0 } returned
                ? community.WithReturned(returned, input.Subgraph.Graph)
                : community;
    }

    private static int[] Returned(StoredCommunity community, NodeDigests digests, bool isHalfWritten)
    {
        bool mayLackMembers = isHalfWritten || community.Nodes.Length < community.Size;
        if (community.Record is null || !mayLackMembers) return [];
        return [.. digests.NodesIn(community.Record).Where(node => Array.BinarySearch(community.Nodes, node) < 0)];
    }
}
