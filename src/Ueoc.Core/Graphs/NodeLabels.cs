namespace Ueoc.Core.Graphs;

/// <summary>Each node's labels, the one to show first. Nodes with the same labels share an array.</summary>
internal sealed class NodeLabels(string[][] byNode)
{
    // More prefixes than this are parts of the names, such as the hours of a time.
    private const int MostPrefixes = 100;

    public string[] this[int node] => byNode[node];

    public IReadOnlyCollection<string> All => field ??= [.. byNode.Distinct().SelectMany(labels => labels).Distinct()];

    /// <summary>Whether the first labels differ, so that it helps to show them.</summary>
    public bool AreSeveral { get; } = byNode.Any(labels => labels.FirstOrDefault() != byNode[0].FirstOrDefault());

    /// <summary>The labels that names such as <c>Account:17</c> begin with, or null unless all names have one.</summary>
    public static NodeLabels? OfNames(int count, Func<int, string> nameOf)
    {
        var shared = new Dictionary<string, string[]>();
        List<string[]> byNode = [];
        for (int node = 0; node < count; node++)
        {
            if (PrefixOf(nameOf(node)) is not { } label || shared.Count > MostPrefixes) return null;
            byNode.Add(shared.TryGetValue(label, out string[]? known) ? known : shared[label] = [label]);
        }

        return count == 0 ? null : new NodeLabels([.. byNode]);
    }

    /// <summary>The label that a name begins with, or null. The scheme of a URL is none.</summary>
    public static string? PrefixOf(string name) =>
        name.Split(':', 2) is [[var first, ..] label, [not '/', ..]] && !char.IsDigit(first)
            && label.All(letter => char.IsLetterOrDigit(letter) || letter == '_')
            ? label
            : null;

    public NodeLabels Among(int[] nodes) => new(Array.ConvertAll(nodes, node => byNode[node]));
}
