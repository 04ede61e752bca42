using System.Globalization;
using Ueoc.Benchmarks.Generators;

namespace Ueoc.Benchmarks;

/// <summary>The steps that the experiments in benchmarks/ take in .NET. Each prints JSON, an object a line.</summary>
internal static class Program
{
    private static async Task Main(string[] arguments)
    {
        switch (arguments)
        {
            case ["planted", var stem, var groups, var size, var inside, var outside, var seed]:
                Planted.Generate((int)Number(groups), (int)Number(size), Number(inside), Number(outside), (int)Number(seed)).Save(stem);
                break;
            case ["lfr", var stem, var nodes, var mixing, var leastSize, var overlap, var seed]:
                new Lfr((int)Number(nodes), Number(mixing), (int)Number(leastSize), Number(overlap), (int)Number(seed)).Generate().Save(stem);
                break;
            case ["large", var stem, var nodes, var seed]:
                LargeGraph.Save(stem, (int)Number(nodes), (int)Number(seed));
                break;
            case ["compare", var edges, var truth, var leiden, .. var methods]:
                Comparison.Print(edges, truth, leiden, methods);
                break;
            case ["levels", var edges, var truth]:
                Levels.Print(edges, truth);
                break;
            case ["rules", var data, var large, var suites, var namings, .. var variants]:
                var trials = Enumerable.Range(0, (int)Number(namings)).Select(seed => new Trials(data, large, new Naming(seed)));
                Ablation.Print([.. trials.SelectMany(own => own.Of(suites.Split(',')))], variants);
                break;
            case ["converge", var edges]:
                Convergence.Print(edges);
                break;
            case ["open", .. var reports]:
                await Opening.PrintAsync(reports);
                break;
            case ["read", var label, var type]:
                await Reading.PrintAsync(label, type);
                break;
            case ["beside", var label, var program, .. var rest]:
                await Application.PrintAsync(label, program, rest);
                break;
            case ["churn", var label, var type, var perSecond, var program, .. var rest]:
                await Application.PrintChurnAsync(label, type, (int)Number(perSecond), program, rest);
                break;
            default:
                throw new ArgumentException("Run benchmarks/run, which calls this program.", nameof(arguments));
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
