using Ueoc.Core.Graphs;
using Ueoc.Core.Local;

namespace Ueoc.Core.Explaining;

/// <summary>
/// How much likelier edges are with a community than in a random graph with the same degrees, in nats. It is 0 where chance gives as
/// many. Weights count as they do in the search.
/// </summary>
internal sealed class Evidence
{
    private readonly Adjacency _graph;
    private readonly Objective _objective;
    private readonly byte[] _inside;

    public Evidence(Graph graph)
    {
        (_graph, _inside) = (Weighting.Apply(graph.Adjacency, Contrast.Soft), new byte[graph.NodeCount]);
        _objective = new Objective(new Blocks(_graph).Whole());
    }

    /// <summary>For the edges among a community's members.</summary>
    public double Of(Community community) => _objective.AgainstChance(Sums.Of(_graph, community.Nodes, _inside));

    /// <summary>For a node's edges into a community, whether it is a member or not.</summary>
    public double Of(int node, Community community)
    {
        var (link, degree) = (Link(node, community), _graph.Degrees[node]);
        double share = community.Nodes.Where(member => member != node).Sum(member => _graph.Degrees[member]) / (_graph.Volume - degree);
        return link > share * degree && share < 1 ? Math.Max(0, Objective.Surprise(link, share * degree, degree)) : 0;
    }

    /// <summary>Whether a node would pass the test for outliers if this were its community.</summary>
    public bool WouldHold(int node, Community community)
    {
        var sums = Sums.Of(_graph, community.Nodes, _inside);
        var component = new Mixture.Component(sums.Size, sums.Volume, 2 * sums.Inside);
        return new Outliers(_objective.Whole).IsMember(Link(node, community), _graph.Degrees[node], component);
    }

    private double Link(int node, Community community) => community.Nodes.Sum(member => (double)_graph.WeightBetween(node, member));
}
