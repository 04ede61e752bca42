namespace Ueoc.Core.Covers;

/// <summary>Measures a result's communities. Where only some nodes are members, each is measured with its <see cref="Surroundings"/>.</summary>
internal static class MemberMeter
{
    /// <inheritdoc cref="CommunityMeter.Measure(Graphs.Adjacency, IReadOnlyList{int[]}, Work, Cover)"/>
    public static Community[] Measure(Graph graph, IReadOnlyList<int[]> sets, Work work, Cover? measured = null)
    {
        if (!graph.HasNonMembers) return CommunityMeter.Measure(graph.Adjacency, sets, work, measured);
        var finders = new Surroundings?[work.Threads];
        var wholes = work.Collect<int[]>(sets.Count, (thread, set, found) =>
            found.Add((finders[thread] ??= new Surroundings(graph.Adjacency)).Around(sets[set])));
        return [.. CommunityMeter.Measure(graph.Adjacency, wholes, work).Zip(sets, (whole, members) => whole.Of(members))];
    }
}
