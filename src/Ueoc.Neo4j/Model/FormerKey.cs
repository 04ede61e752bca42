using Ueoc.Core;
using Ueoc.Core.Graphs;

namespace Ueoc.Neo4j.Model;

/// <summary>Finds the name under which a node became a member, though it may have lost the label that its key went by.</summary>
internal static class FormerKey
{
    /// <summary>The name, or null if it cannot be told.</summary>
    /// <param name="job">The job.</param>
    /// <param name="current">The name that the node's labels and key give it today.</param>
    /// <param name="values">The node's value of each rule's property.</param>
    /// <param name="record">Its community's record of its members.</param>
    public static NodeName? Of(JobOptions job, NodeName? current, IEnumerable<object?> values, string? record)
    {
        var key = job.KeyProperty!;
        NodeName[] candidates = [.. values.Select((value, rule) => key.NameOf(key.Pack(rule, value))).Prepend(current).OfType<NodeName>().Distinct()];
        if (candidates.Length <= 1) return candidates is [var only] ? only : null;
        var recorded = candidates.Where(name => record is not null && NodeDigests.Has(record, job.Name, name.Packed));
        return recorded.Cast<NodeName?>().FirstOrDefault(current);
    }
}
