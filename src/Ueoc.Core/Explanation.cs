namespace Ueoc.Core;

/// <summary>Why a node is in its communities, and not in the next.</summary>
public sealed class Explanation
{
    internal Explanation()
    {
    }

    /// <summary>The node's name, or in a database its key.</summary>
    public string Node { get; internal init; } = "";

    /// <summary>Its label, where keys go by label or the nodes have several. Otherwise null.</summary>
    public string? Label { get; internal init; }

    /// <summary>False if it is only evidence. Its communities are then those that it is measured with.</summary>
    public bool IsMember { get; internal init; }

    /// <summary>What people know it by, in a database or from a table of nodes.</summary>
    public string? Caption { get; internal init; }

    /// <summary>How many neighbours it has.</summary>
    public int Edges { get; internal init; }

    /// <summary>Its communities: the coarsest level first, and within a level the strongest.</summary>
    public IReadOnlyList<Tie> Communities { get; internal init; } = [];

    /// <summary>The ids of the communities that a user has excluded it from.</summary>
    public IReadOnlyList<long> ExcludedFrom { get; internal init; } = [];

    /// <summary>The nearest community of the main level that it is not in. Null if no path leads to one.</summary>
    public Tie? Nearest { get; internal init; }

    /// <summary>A sentence on why it is not in that one. The wording may change.</summary>
    public string? WhyNotNearest { get; internal init; }

    /// <summary>A sentence on why it is in no community, or null if it is in one. The wording may change.</summary>
    public string? WhyOutlier { get; internal init; }

    /// <summary>
    /// Whether a job's graph has changed since its last run. Memberships, their strengths, and the communities' sizes are
    /// then still the stored ones, and all else is worked out from today's edges.
    /// </summary>
    public bool HasGraphChanged { get; internal init; }

    /// <summary>Whether the node is known to have been added since a job's last run, and so is in no community yet.</summary>
    public bool IsAdded { get; internal init; }
}

/// <summary>What ties a node to one community.</summary>
public sealed class Tie
{
    internal Tie()
    {
    }

    /// <summary>The community's id.</summary>
    public long Id { get; internal init; }

    /// <summary>Its level.</summary>
    public int Level { get; internal init; }

    /// <summary>Its caption.</summary>
    public string? Caption { get; internal init; }

    /// <summary>How many members it has.</summary>
    public int Size { get; internal init; }

    /// <summary>How many of them have each label, where the nodes have several.</summary>
    public IReadOnlyDictionary<string, int> Labels { get; internal init; } = new Dictionary<string, int>();

    /// <summary>The known group that it stands for, if any.</summary>
    public string? Group { get; internal init; }

    /// <summary>Whether it is the node's primary one at that level, which as a rule is its strongest.</summary>
    public bool IsPrimary { get; internal init; }

    /// <summary>Whether a user has pinned the node in it.</summary>
    public bool IsPinned { get; internal init; }

    /// <summary>The share of the node's edges, by weight, that lead into it. Of a job's membership it is the stored one.</summary>
    public double Strength { get; internal init; }

    /// <summary>The same share of the edges that the node has today.</summary>
    public double StrengthToday { get; internal init; }

    /// <summary>
    /// How much likelier those edges are than in a random graph with the same degrees, in nats; 0 is no more than
    /// chance. Edges that the node's stronger communities at that level explain are left out. It is null where only a part
    /// of a large job was read, and that does not tell.
    /// </summary>
    public double? Evidence { get; internal init; }

    /// <summary>The node's neighbours in it, each with the weight of its edge, the heaviest first.</summary>
    public IReadOnlyList<(string Node, string? Label, string? Caption, double Weight)> Neighbours { get; internal init; } = [];
}
