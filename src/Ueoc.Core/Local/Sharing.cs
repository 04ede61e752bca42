using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>
/// Turns a partition into a cover. All nodes choose their communities under the same <see cref="Mixture"/>, which is then fitted
/// again. A node that ends in several overlaps; one that ends in none is an outlier.
/// </summary>
/// <param name="partition">The partition.</param>
/// <param name="homes">Its labels, with -1 for the nodes of sets that are no communities.</param>
/// <param name="work">The threads.</param>
internal sealed class Sharing(Partition partition, int[] homes, Work work)
{
    private readonly Adjacency _graph = partition.Graph;
    private readonly Affinities _affinities = new(partition, work);
    private readonly Chooser?[] _choosers = new Chooser?[work.Threads];

    public Memberships Run()
    {
        double[] innerVolumes = new double[partition.Count];
        for (int set = 0; set < innerVolumes.Length; set++) innerVolumes[set] = 2 * partition[set].Inside;
        var memberships = Memberships.OfLabels(homes);
        var whole = partition.Blocks.Whole();
        var outliers = new Outliers(whole, whole.Size - memberships.Count);
        var chunks = new List<(int Set, float InnerVolume)>[(_graph.NodeCount + _graph.Chunk - 1) / _graph.Chunk];
        for (int pass = 0; pass < Constants.SharingPasses; pass++)
        {
            work.Report("sharing", 0.7 + (0.25 * pass / Constants.SharingPasses));
            var mixture = new Mixture(_graph, memberships, innerVolumes, knowsOverlaps: pass > 0);
            int[] counts = new int[_graph.NodeCount + 1];
            work.ForChunks(_graph.NodeCount, _graph.Chunk, (thread, start, end) =>
            {
                var chooser = _choosers[thread] ??= new Chooser(_graph, new Rivals(_graph, partition.Count), _affinities, outliers);
                var choices = chunks[start / _graph.Chunk] ??= new((end - start) * 5 / 4);
                choices.Clear();
                for (int node = start; node < end; node++)
                {
                    _graph.FetchNeighbours(node + 2, mixture.Only);
                    var chosen = chooser.Choose(node, homes[node], mixture);
                    counts[node + 1] = chosen.Length;
                    foreach (var (set, link, sharedLink) in chosen)
                    {
                        // The other members chose beside a newcomer, and so have not counted their ends of its edges.
                        bool isNew = mixture.Of(node).BinarySearch(set) < 0;
                        choices.Add((set, (float)((link / chosen.Length) + (isNew ? sharedLink : 0))));
                    }
                }
            });
            memberships = Gather(chunks, counts, innerVolumes);
            if (pass > 0 && Changes(mixture, memberships) < Constants.Settled * whole.Size) break;
        }

        return memberships;
    }

    private int Changes(Mixture before, Memberships after)
    {
        int changes = 0;
        for (int node = 0; node < _graph.NodeCount; node++) changes += before.Of(node).Length != after.Of(node).Length ? 1 : 0;
        return changes;
    }

    private static Memberships Gather(List<(int Set, float InnerVolume)>[] chunks, int[] counts, double[] innerVolumes)
    {
        for (int node = 1; node < counts.Length; node++) counts[node] += counts[node - 1];
        int[] sets = new int[counts[^1]];
        int next = 0;
        Array.Clear(innerVolumes);
        foreach (var choices in chunks)
        {
            foreach (var (set, inner) in choices) (sets[next++], innerVolumes[set]) = (set, innerVolumes[set] + inner);
        }

        return new Memberships(counts, sets);
    }
}
