using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// How much likelier edges are with a community than in a random graph with the same degrees, in nats. It is 0 where
/// chance gives as many. Weights count as they did in the search.
/// </summary>
internal sealed class Evidence
{
    private readonly Adjacency _graph;
    private readonly Objective _objective;
    private readonly Adjacency _capped;
    private readonly Chance _chance;

    public Evidence(Adjacency graph, Contrast contrast)
    {
        _graph = Weighting.Apply(graph, contrast);
        _objective = new Objective(new ContractedGraph(_graph).Whole());
        _capped = Weighting.Capped(_graph);
        _chance = new Chance(new Objective(new ContractedGraph(_capped).Whole()));
    }

    public static Evidence For(Cover cover) => new(cover.Graph.Adjacency, Weighting.ContrastOf(cover));

    /// <summary>Whether <see cref="DetectionOptions.Keep"/> allows a community at a level next to this cover.</summary>
    public static Predicate<int[]> TestFor(DetectionOptions options, Cover cover) =>
        TestFor(options, cover.Graph.Adjacency, Weighting.ContrastOf(cover));

    /// <summary>
    /// Whether <see cref="DetectionOptions.Keep"/> allows a set. It is judged as it will be shown, so where only some
    /// nodes are members, with their <see cref="Surroundings"/>. The test may be called on several threads.
    /// </summary>
    public static Predicate<int[]> TestFor(DetectionOptions options, Adjacency graph, Contrast contrast)
    {
        if (options.Keep != Keep.Significant) return _ => true;
        var evidence = new Evidence(graph, contrast);
        if (graph.IsMember is null) return evidence.IsSignificant;
        var surroundings = new Surroundings(graph);
        return set =>
        {
            lock (surroundings) return evidence.IsSignificant(surroundings.Around(graph.MembersIn(set)));
        };
    }

    /// <summary>How sure each of a cover's communities is. The cover remembers it.</summary>
    public static IReadOnlyList<Certainty> OfEach(Cover cover) =>
        cover.Certainties ??= Array.AsReadOnly([.. cover.Whole.Communities.Select(For(cover).Of)]);

    /// <summary>Whether these members, ascending, are a significant community. It may be called on several threads.</summary>
    public bool IsSignificant(int[] members) => _chance.IsSignificant(SumsOf(_capped, members));

    /// <summary>
    /// For a node's edges into a community, member or not, among those edges that some other communities leave
    /// unexplained.
    /// </summary>
    /// <remarks>Where only some members were read, <paramref name="unreadVolume"/> is that of the rest.</remarks>
    public double Of(int node, Community community, IEnumerable<Community> others, double unreadVolume = 0)
    {
        var explained = others.SelectMany(other => other.Nodes).Append(node).ToHashSet();
        int[] rest = Array.FindAll(community.Nodes, member => !explained.Contains(member));
        double link = Link(node, rest);
        double degree = _graph.Degrees[node] - Link(node, explained);
        double share = (Volume(rest) + unreadVolume) / (_graph.Volume - Volume(explained));
        return link > share * degree && share is >= 0 and < 1 ? Math.Max(0, Likelihood.Surprise(link, share * degree, degree)) : 0;
    }

    /// <summary>Whether a node would pass the test for outliers if this were its community.</summary>
    /// <remarks>Where only a part of the graph was read, <paramref name="graphNodes"/> is the size of all of it.</remarks>
    public bool WouldHold(int node, int[] members, long? graphNodes = null)
    {
        var whole = graphNodes is { } size ? _objective.Whole with { Size = size, Volume = _graph.Volume } : _objective.Whole;
        var component = Mixture.Component.Of(SumsOf(_graph, members));
        return new OutlierTest(whole).IsMember(Link(node, members), _graph.Degrees[node], component);
    }

    private Certainty Of(Community community)
    {
        var sums = SumsOf(_graph, community);
        var capped = _capped == _graph ? sums : SumsOf(_capped, community);
        return new Certainty(Math.Round(_objective.AgainstChance(sums), 2), _chance.IsSignificant(capped));
    }

    /// <summary>Without weights, a community's measures have what is needed, and no edge is read.</summary>
    private static Sums SumsOf(Adjacency counts, Community community)
    {
        bool isMeasuredInCounts = counts.AllWeights.IsEmpty && community.Volume == community.Nodes.Sum(counts.EdgesAt);
        if (!isMeasuredInCounts) return SumsOf(counts, community.Nodes);
        return WithoutEdges(counts, community.Nodes) with { Inside = (community.Volume - community.Boundary) / 2 };
    }

    private static Sums SumsOf(Adjacency counts, int[] members) =>
        WithoutEdges(counts, members) with { Inside = counts.Among(members).Volume / 2 };

    private static Sums WithoutEdges(Adjacency counts, int[] members) =>
        members.Aggregate(default(Sums), (sums, node) => sums.With(Sums.OfNode(counts.Degrees[node]), 0));

    private double Link(int node, IEnumerable<int> members) => members.Sum(member => (double)_graph.WeightBetween(node, member));

    private double Volume(IEnumerable<int> members) => members.Sum(member => _graph.Degrees[member]);
}
