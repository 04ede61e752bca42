using System.Runtime.InteropServices;

namespace Ueoc.Core.Graphs;

/// <summary>A graph's relationships by type, as they were given: with their direction, and before parallel ones merge.</summary>
internal sealed class TypedEdges
{
    /// <summary>A column with more values than this holds descriptions, not types.</summary>
    public const int MostTypes = 1_000;

    private readonly Dictionary<string, List<(int Source, int Target)>> _byType = [];

    /// <summary>A type that a rule has left out is here, with no relationships.</summary>
    public IReadOnlyDictionary<string, List<(int Source, int Target)>> ByType => _byType;

    public void Add(string type, int source, int target, bool isKept)
    {
        if (_byType.Count > MostTypes) return;
        var edges = CollectionsMarshal.GetValueRefOrAddDefault(_byType, type, out _) ??= [];
        if (isKept) edges.Add((source, target));
    }

    /// <summary>Gives the ends other numbers, and drops loops and those with an end numbered -1.</summary>
    /// <returns>These edges, or null if they have no types to speak of.</returns>
    public TypedEdges? Renumber(int[] numberOf)
    {
        foreach (var edges in _byType.Values)
        {
            foreach (ref var edge in CollectionsMarshal.AsSpan(edges)) edge = (numberOf[edge.Source], numberOf[edge.Target]);
            edges.RemoveAll(edge => (edge.Source | edge.Target) < 0 || edge.Source == edge.Target);
        }

        return _byType.Count is 0 or > MostTypes ? null : this;
    }
}
