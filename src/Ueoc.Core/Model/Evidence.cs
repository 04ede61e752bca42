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
    private readonly byte[] _inside;

    public Evidence(CoverTree tree)
    {
        _graph = Weighting.CountsOf(tree.Main.Cover);
        _inside = new byte[_graph.NodeCount];
        _objective = new Objective(new ContractedGraph(_graph).Whole());
    }

    /// <summary>For the edges among a community's members.</summary>
    public double Of(Community community) => _objective.AgainstChance(Sums.Of(_graph, community.Nodes, _inside));

    /// <summary>
    /// For a node's edges into a community, member or not, among those edges that some other communities leave
    /// unexplained.
    /// </summary>
    public double Of(int node, Community community, IEnumerable<Community> others)
    {
        var explained = others.SelectMany(other => other.Nodes).Append(node).ToHashSet();
        int[] rest = Array.FindAll(community.Nodes, member => !explained.Contains(member));
        double link = Link(node, rest);
        double degree = _graph.Degrees[node] - Link(node, explained);
        double share = Volume(rest) / (_graph.Volume - Volume(explained));
        return link > share * degree && share < 1 ? Math.Max(0, Objective.Surprise(link, share * degree, degree)) : 0;
    }

    /// <summary>Whether a node would pass the test for outliers if this were its community.</summary>
    public bool WouldHold(int node, Community community)
    {
        var component = Mixture.Component.Of(Sums.Of(_graph, community.Nodes, _inside));
        return new OutlierTest(_objective.Whole).IsMember(Link(node, community.Nodes), _graph.Degrees[node], component);
    }

    private double Link(int node, IEnumerable<int> members) => members.Sum(member => (double)_graph.WeightBetween(node, member));

    private double Volume(IEnumerable<int> members) => members.Sum(member => _graph.Degrees[member]);
}
