using Ueoc.Core.Graphs;

namespace Ueoc.Benchmarks.Rivals;

/// <summary>SLPA (Xie, Szymanski and Liu 2011), the method behind GDS's sllpa: 100 rounds, keeping labels heard a fifth of the time.</summary>
internal static class Slpa
{
    private const int Rounds = 100;
    private const double Threshold = 0.2;

    public static IEnumerable<IEnumerable<int>> Run(Adjacency graph, Random random)
    {
        int[] listeners = graph.NodesByDegree();
        var memories = Enumerable.Range(0, graph.NodeCount).Select(node => new List<int>(Rounds + 1) { node }).ToArray();
        var heard = new Tally(graph.NodeCount);
        for (int round = 0; round < Rounds; round++)
        {
            random.Shuffle(listeners);
            foreach (int listener in listeners)
            {
                foreach (int speaker in graph.Neighbours(listener)) heard.Add(memories[speaker][random.Next(memories[speaker].Count)], 1);
                var (loudest, most) = (0, 0.0);
                foreach (int label in heard.Keys)
                {
                    // The fraction breaks ties at random.
                    double count = heard.Take(label);
                    if (count > 0 && (count += random.NextDouble()) > most) (loudest, most) = (label, count);
                }

                heard.Clear();
                memories[listener].Add(loudest);
            }
        }

        return listeners
            .SelectMany(node =>
                memories[node]
                    .CountBy(label => label)
                    .Where(label => label.Value >= Threshold * (Rounds + 1))
                    .Select(label => (Node: node, Label: label.Key)))
            .GroupBy(pair => pair.Label, pair => pair.Node)
            .DistinctBy(members => string.Join(' ', members));
    }
}
