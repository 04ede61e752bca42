using Ueoc.Core.Local;

namespace Ueoc.Core.Steady;

/// <summary>Works out where a graph has changed since an earlier cover, without a copy of the earlier graph.</summary>
/// <param name="former">The earlier communities that still have members, in the order of <paramref name="previous"/>.</param>
/// <param name="previous">Those, measured on today's graph.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The threads.</param>
internal sealed class Change(List<Former> former, Cover previous, DetectionOptions options, Work work)
{
    // Files keep six decimals.
    private const double Rounding = 1e-6;

    private readonly Graph _graph = previous.Graph;

    private bool HasStrengths { get; } = former.TrueForAll(community => community.Strengths is not null);

    /// <summary>The nodes of the components that are known to be as they were. They keep their memberships.</summary>
    public bool[] Still(IReadOnlyCollection<long>? digests, Components? components)
    {
        // Edges can move inside a community and change no strength, so level 0 is still looked at where a price holds it. Another
        // level is judged against levels that are found anew each time, and would creep.
        if (digests is null && HasStrengths && options is { Level: 0, Steadiness: > 0 }) return new bool[_graph.NodeCount];
        components ??= new Components(_graph);
        int[] labels = components.Labels;
        bool[] isStill = digests is not null ? [.. components.Digests.Select(digests.ToHashSet().Contains)]
            : HasStrengths ? WithSameStrengths(components)
            : AsIfDetected(components);

        // Somebody may have edited the communities themselves.
        foreach (var (_, nodes, size, _) in former)
        {
            if (size == nodes.Length && Array.TrueForAll(nodes, node => labels[node] == labels[nodes[0]])) continue;
            foreach (int node in nodes) isStill[labels[node]] = false;
        }

        return Array.ConvertAll(labels, component => isStill[component]);
    }

    /// <summary>The nodes whose edges may have changed.</summary>
    public bool[] Open(bool[] still)
    {
        bool[] open = new bool[still.Length];
        if (HasStrengths && options.Steadiness > 0) OpenWhereStrengthsDiffer(open);
        else Array.Fill(open, true);
        for (int node = 0; node < open.Length; node++) open[node] &= !still[node];
        return open;
    }

    private void OpenWhereStrengthsDiffer(bool[] open)
    {
        var edges = _graph.Adjacency;
        foreach (var (before, now) in former.Zip(previous.Communities))
        {
            for (int place = 0; place < now.Nodes.Length; place++)
                open[now.Nodes[place]] |= !(Math.Abs(before.Strengths![place] - now.StrengthOf[place]) <= Rounding);
        }

        // Nodes without a community have no strength to tell by. They are open beside an open member, or far from any member.
        int[] loose = [.. Enumerable.Range(0, open.Length).Where(node => previous.PrimaryOf(node) < 0)];
        List<int[]> parts = [];
        Tidying.AddConnectedParts(edges, loose, new byte[open.Length], parts);
        foreach (int[] part in parts)
        {
            bool isComponent = Array.TrueForAll(part, node => !MembersBeside(node).Any());
            foreach (int node in part) open[node] = isComponent || MembersBeside(node).Any(member => open[member]);
        }

        IEnumerable<int> MembersBeside(int node) => edges.Neighbours(node).ToArray().Where(other => previous.PrimaryOf(other) >= 0);
    }

    /// <summary>The components in which no strength differs, unless all are 1, which says nothing.</summary>
    private bool[] WithSameStrengths(Components components)
    {
        bool[] isSame = new bool[components.Count], open = new bool[_graph.NodeCount];
        OpenWhereStrengthsDiffer(open);
        foreach (var community in previous.Communities) isSame[components.Labels[community.Nodes[0]]] |= community.Boundary > 0;
        for (int node = 0; node < open.Length; node++) isSame[components.Labels[node]] &= !open[node];
        return isSame;
    }

    /// <summary>
    /// Bare sets say nothing of their graph. But if they are exactly what a detection gives, with or without the components that
    /// have gained a first community, the other components are taken to be unchanged.
    /// </summary>
    private bool[] AsIfDetected(Components components)
    {
        var (fresh, labels) = (Communities.Detect(_graph, options, work), components.Labels);
        bool[] isOld = new bool[components.Count];
        Array.Fill(isOld, true);
        if (fresh.HasSameSetsAs(previous)) return isOld;

        foreach (var community in fresh.Communities) isOld[labels[community.Nodes[0]]] = false;
        foreach (var community in previous.Communities) isOld[labels[community.Nodes[0]]] = true;
        if (!isOld.Contains(false)) return new bool[isOld.Length];

        var groups = new Groups(Array.ConvertAll(labels, component => isOld[component] ? 0 : 1), 2);
        int[] old = groups[0].ToArray();
        var sets = new LocalMethod(groups.Within(_graph.Adjacency, 0), options, work).Cover().Sets;
        var without = Communities.Finish(_graph, sets.ConvertAll(set => Array.ConvertAll(set, place => old[place])), null, options, work);
        return without.HasSameSetsAs(previous) ? isOld : new bool[isOld.Length];
    }
}
