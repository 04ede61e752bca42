using Ueoc.Core;
using Ueoc.Core.Walks;

namespace Ueoc.Benchmarks;

/// <summary>The paper's Figure 8: how far ψ and its ranking move at each step of a walk from the node of highest degree.</summary>
internal static class Convergence
{
    public static void Print(string edges)
    {
        var graph = GraphFile.Read(edges).Adjacency;
        var (walk, extraction) = (new Unfolding(graph), new Extraction(graph));
        foreach (var (method, stay) in (ReadOnlySpan<(string, double)>)[("paper", 0), ("damped", Unfolding.Damping)])
        {
            walk.Start(graph.NodesByDegree()[0]);
            var (psi, ranking) = State();
            for (int step = 1; step <= 50; step++)
            {
                walk.Step(graph.Volume, stay);
                var (nextPsi, nextRanking) = State();
                double distance = Math.Sqrt(psi.Zip(nextPsi, (a, b) => (a - b) * (a - b)).Sum());
                int moved = Math.Max(ranking.Length, nextRanking.Length) - ranking.Zip(nextRanking).Count(pair => pair.First == pair.Second);
                Console.WriteLine(JsonValues.Write(new Values { ["method"] = method, ["step"] = step, ["distance"] = distance, ["moved"] = moved }));
                (psi, ranking) = (nextPsi, nextRanking);
            }
        }

        (double[] Psi, int[] Ranking) State()
        {
            double[] psi = new double[graph.NodeCount];
            for (int i = 0; i < walk.Support.Length; i++) psi[walk.Support[i]] = walk.Mass[i] / graph.Degrees[walk.Support[i]];
            double sum = psi.Sum();
            return (Array.ConvertAll(psi, value => value / sum), extraction.Rank(walk.Support, walk.Mass).ToArray());
        }
    }
}
