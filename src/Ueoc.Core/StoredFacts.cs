namespace Ueoc.Core;

/// <summary>A community's stored values. Those that somebody has removed are NaN or null.</summary>
/// <param name="Saved">Its id, size, place in the tree, and the members that today's graph has, with their strengths.</param>
/// <param name="Conductance">Its conductance.</param>
/// <param name="Caption">Its caption, if the job stores them.</param>
internal sealed record StoredValues(SavedCommunity Saved, double Conductance, string? Caption);

/// <summary>What stands for the rest of a job of which only one node's surroundings were read.</summary>
/// <param name="GraphNodes">How many nodes the whole graph has.</param>
/// <param name="Volumes">For each community that was read in part, by id, the volume of its other members.</param>
internal sealed record UnreadPart(long GraphNodes, IReadOnlyDictionary<long, double> Volumes);

/// <summary>
/// What a job has stored, beside a tree that was measured on today's graph. Reports, explanations and exports show
/// these values, and mark what they work out from today's edges.
/// </summary>
/// <param name="Communities">By id, with those whose members are all gone.</param>
internal sealed record StoredFacts(IReadOnlyDictionary<long, StoredValues> Communities)
{
    /// <summary>Whether the graph differs in any way from the one that the last run read.</summary>
    public bool HasChanged { get; init; }

    /// <summary>Whether a node without memberships was added since the last run, or null if that run left no way to tell.</summary>
    public Predicate<int>? IsAdded { get; init; }

    /// <summary>Whether the tree's captions are the stored ones, and not made from today's names.</summary>
    public bool HasCaptions { get; init; }

    /// <summary>The highest id that the job has given out.</summary>
    public long LastId { get; init; }

    /// <summary>Why the nodes' keys could not be used, if they could not.</summary>
    public string? KeyNotice { get; init; }

    /// <summary>Null if the tree has all of the job's nodes and communities.</summary>
    public UnreadPart? Unread { get; init; }

    /// <summary>A member's stored strength, or null if it has none there.</summary>
    public double? StrengthOf(int node, long community) =>
        PlaceOf(node, community) is >= 0 and var place && Communities[community].Saved.Strengths![place] is var strength and not double.NaN
            ? strength
            : null;

    private int PlaceOf(int node, long community) => Array.BinarySearch(Communities[community].Saved.Nodes, node);
}
