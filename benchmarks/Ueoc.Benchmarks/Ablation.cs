using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Ueoc.Core;

namespace Ueoc.Benchmarks;

/// <summary>Runs trials with rules switched off. Only the build that benchmarks/rules.py makes of the library has the switches.</summary>
internal static class Ablation
{
    /// <param name="trials">What to run.</param>
    /// <param name="variants">For each run, the numbers of the rules that are off, joined by +. No rule has the number 0.</param>
    public static void Print(List<Trial> trials, string[] variants)
    {
        bool[] isOff = new bool[256];
        AppContext.SetData("RulesOff", isOff);

        // The first variant must not pay for the compiler's time.
        OnAllCores(trials, trial => trial.Score());
        foreach (string variant in variants)
        {
            Array.Clear(isOff);
            foreach (string rule in variant.Split('+')) isOff[int.Parse(rule, CultureInfo.InvariantCulture)] = true;
            OnAllCores(trials, trial => Print(variant, trial));
        }
    }

    private static void OnAllCores(List<Trial> trials, Action<Trial> run) => Parallel.ForEach(
        Partitioner.Create(trials, EnumerablePartitionerOptions.NoBuffering),
        new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
        run);

    private static void Print(string variant, Trial trial)
    {
        long started = Stopwatch.GetTimestamp();
        double score = trial.Score();
        Console.WriteLine(JsonValues.Write(new Values
        {
            ["variant"] = variant,
            ["suite"] = trial.Suite,
            ["graph"] = trial.Graph,
            ["score"] = score,
            ["seconds"] = Stopwatch.GetElapsedTime(started).TotalSeconds,
        }));
    }
}
