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
        bool areKeysKnown = input.State.Selection is not { } before || new SelectionChange(before, job).KeepsMeaningOfKeys;
        return input with { Stored = areKeysKnown ? [.. input.Stored.Select(Restored)] : input.Stored, MemberDigests = digests };

        StoredCommunity Restored(StoredCommunity community) =>
            Returned(community, digests, input.State.IsWriting) is { Length: > 0 } returned
                ? community.WithReturned(returned, graph)
                : community;
    }

    private static int[] Returned(StoredCommunity community, MemberDigests digests, bool isHalfWritten)
    {
        // An earlier release may have changed the members and left the record. So it is asked only for missing ones.
        bool mayLackMembers = isHalfWritten || community.Nodes.Length < community.Size;
        if (community.Record is null || !mayLackMembers) return [];
        return [.. digests.NodesIn(community.Record).Where(node => Array.BinarySearch(community.Nodes, node) < 0)];
    }
}
