using System.Text;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Around;

/// <summary>
/// One node's community in a graph that is fetched a few nodes at a time. <see cref="Neighbourhood"/> runs on what is
/// known, and the known part grows until it holds a community with all its neighbours.
/// </summary>
/// <param name="origin">The node's id.</param>
/// <param name="nodes">About how many nodes the whole graph has.</param>
/// <param name="edges">About how many edges, parallel ones included.</param>
/// <param name="options">The settings.</param>
internal sealed class Exploration(long origin, long nodes, long edges, DetectionOptions options) : IExploration
{
    // Beyond this share of the edges, fetching them node by node is slower than reading them all.
    private const double MostKnown = 1.0 / 8;

    private readonly Dictionary<long, (NodeName Name, List<(long Id, double? Weight)> Edges)> _rows = [];
    private long _knownEnds;

    public (Cover Cover, long[] NodeIds)? Result { get; private set; }

    public void Add(long id, NodeName name, List<(long Id, double? Weight)> row)
    {
        row.RemoveAll(edge => edge.Id == id || edge.Weight == 0);
        if (_rows.TryAdd(id, (name, row))) _knownEnds += row.Count;
    }

    public long[] Wanted(CancellationToken cancellation)
    {
        var index = new NameIndex();
        long[] ids = [.. _rows.Keys];
        foreach (long id in ids) index.Intern(Encoding.UTF8.GetBytes(_rows[id].Name.Packed));
        if (index.Names.Count < ids.Length) return [];
        var names = index.Names.Sorted(out int[] placeOf);
        Array.Sort(placeOf, ids);

        var known = Known(ids, out int start);
        var counted = Excerpt(Neighbourhood.CountsOf(known), ids.Length);
        var fetched = new ContractedGraph(counted).Whole();
        var whole = fetched with { Size = Math.Max(nodes, fetched.Size), Volume = counted.Volume };
        var search = new Neighbourhood(counted, whole, options, Work.OnOneThread(cancellation));
        int[]? members = counted.EdgesAt(start) == 0 ? null : search.Around(start);
        var sums = Sums.Of(counted, members ?? [], new byte[ids.Length]);
        bool isFound = members is not null && !Neighbourhood.IsLeaky(sums);
        long[] wanted = isFound ? [.. Frontier(members!.Select(member => ids[member])).Distinct()] : Closest();
        if (isFound && wanted.Length == 0 && options.Allows(members!.Length))
        {
            var graph = new Graph(Excerpt(known, ids.Length), names, _rows.Values.Select(row => row.Name.Label));
            Result = (Cover.Of(graph, [members]), ids);
        }

        double endsAfterFetching = _knownEnds * (1 + ((double)wanted.Length / ids.Length));
        bool isTooMuch = endsAfterFetching > MostKnown * 2 * edges && ids.Length > 1;
        return isTooMuch ? [] : wanted;
    }

    /// <summary>All known edges. The fetched nodes come first, and only they have all of theirs.</summary>
    private Adjacency Known(long[] fetched, out int start)
    {
        var buffer = new EdgeBuffer();
        var numbers = new Dictionary<long, int>();
        foreach (long id in fetched) numbers[id] = numbers.Count;
        for (int node = 0; node < fetched.Length; node++)
        {
            foreach (var (id, weight) in _rows[fetched[node]].Edges)
            {
                if (!numbers.TryGetValue(id, out int other)) other = numbers[id] = numbers.Count;
                if (other > node) buffer.Add(node, other, weight);
            }
        }

        start = numbers[origin];
        return buffer.Drain([.. Enumerable.Range(0, numbers.Count)], numbers.Count, Work.OnOneThread());
    }

    /// <summary>The fetched nodes alone. The rest of the graph is taken to weigh as much for each edge as they do.</summary>
    private Adjacency Excerpt(Adjacency known, int fetched)
    {
        double[] degrees = known.Degrees[..fetched];
        double volume = degrees.Sum() * Math.Max(1, 2.0 * edges / Math.Max(1, _knownEnds));
        return known.Among([.. Enumerable.Range(0, fetched)]).Within(degrees, volume);
    }

    private IEnumerable<long> Frontier(IEnumerable<long> of) =>
        of.SelectMany(id => _rows[id].Edges).Select(edge => edge.Id).Where(id => !_rows.ContainsKey(id));

    /// <summary>
    /// The unknown nodes with most edges to known ones, about as many as there are of those. Equals all come, whatever
    /// their ids.
    /// </summary>
    private long[] Closest()
    {
        var links = new Dictionary<long, int>();
        foreach (long id in Frontier(_rows.Keys)) links[id] = links.GetValueOrDefault(id) + 1;
        int[] counts = [.. links.Values];
        Array.Sort(counts);
        int least = counts.Length == 0 ? 0 : Math.Min(counts[^1], counts[^Math.Min(counts.Length, 2 * _rows.Count)] + 1);
        return [.. links.Keys.Where(id => links[id] >= least)];
    }
}
