namespace Ueoc.Core.Steady;

/// <summary>An earlier community, as today's graph sees it.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Nodes">Its members that are still in the graph, ascending.</param>
/// <param name="Size">How many members it had.</param>
/// <param name="Strengths">The strength that each of those members had, if that is known.</param>
internal sealed record Former(long Id, int[] Nodes, long Size, double[]? Strengths = null)
{
    /// <summary>The names of its other members, as far as they are known.</summary>
    public IEnumerable<string> Departed { get; init; } = [];
}

/// <summary>An earlier cover, and what is known of its graph: the <see cref="Components"/>' digests, if they were kept.</summary>
internal sealed record Past(IReadOnlyList<Former> Communities, IReadOnlyCollection<long>? Digests = null)
{
    /// <summary>A cover of an earlier graph, whose nodes are found again by name. Only a detection's says anything of that graph.</summary>
    public static Past Of(Cover cover, Graph today)
    {
        bool wasDetected = cover.Levels is not null || cover.LostShare is not null;
        int[] nodeOf = [.. Enumerable.Range(0, cover.Graph.NodeCount).Select(node => today.Names.Search(cover.Graph.Names[node]))];
        var communities = cover.Communities.Zip(cover.Ids, (community, id) =>
        {
            var present = community.Nodes.Zip(community.StrengthOf, (node, strength) => (Node: nodeOf[node], Strength: strength))
                .Where(member => member.Node >= 0).ToArray();
            double[]? strengths = wasDetected ? Array.ConvertAll(present, member => member.Strength) : null;
            return new Former(id, Array.ConvertAll(present, member => member.Node), community.Nodes.Length, strengths)
            {
                Departed = [.. community.Nodes.Where(node => nodeOf[node] < 0).Select(cover.Graph.NameOf)],
            };
        });
        return new Past([.. communities], wasDetected ? new Components(cover.Graph).Digests : null);
    }
}
