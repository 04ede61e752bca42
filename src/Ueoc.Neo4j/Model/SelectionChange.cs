using Ueoc.Core;

namespace Ueoc.Neo4j.Model;

/// <summary>How a run's selection differs from an earlier one. The order of labels, types and rules does not matter.</summary>
internal sealed class SelectionChange(JobOptions before, JobOptions now)
{
    /// <summary>Whether both read the same graph from the same data. A query's parameters may have other values.</summary>
    public bool IsNone => SelectsSameNodes && AreSame(before.Types, now.Types) && HasSameKey && before.Weight == now.Weight && HasSameRules;

    public bool SelectsSameNodes => HasSameQuery && AreSame(before.Labels, now.Labels);

    public bool HasSameRules =>
        AreSame(before.Rules.Members, now.Rules.Members)
        && AreSame(before.Rules.MaxDegreeEntries, now.Rules.MaxDegreeEntries)
        && AreSame(before.Rules.TypeWeightEntries, now.Rules.TypeWeightEntries)
        && before.Rules.MinWeight == now.Rules.MinWeight;

    /// <summary>Whether it names labels or types where the earlier one took all that there are.</summary>
    public bool Narrows => NarrowsLabels || IsNarrowed(before.Types, now.Types);

    /// <summary>Whether a key still stands for the same thing. Another label's nodes may have the same keys, unless keys go by label.</summary>
    public bool KeepsMeaningOfKeys => now.KeyProperty is { IsByLabel: true }
        || (HasSameKey && HasSameQuery && !NarrowsLabels && Dropped(before.Labels, now.Labels).Length == 0);

    /// <summary>The labels and types that are left out, and what stands in their place, or null if there are none.</summary>
    public string? Drops => (Describe("label", before.Labels, now.Labels), Describe("type", before.Types, now.Types)) switch
    {
        ({ } labels, { } types) => $"{labels}, and {types}",
        var (labels, types) => labels ?? types,
    };

    private bool HasSameQuery => Plain(before.Query) == Plain(now.Query);

    private bool HasSameKey => AreSame(before.KeyProperty?.Rules ?? [], now.KeyProperty?.Rules ?? []);

    private bool NarrowsLabels => IsNarrowed(before.Labels, now.Labels);

    private static bool AreSame<T>(IEnumerable<T> one, IEnumerable<T> other) => one.ToHashSet().SetEquals(other);

    private static string? Plain(string? query) => query?.ReplaceLineEndings("\n").Trim();

    // An empty list selects all.
    private static string[] Dropped(IReadOnlyList<string> earlier, IReadOnlyList<string> later) => later.Count == 0 ? [] : [.. earlier.Except(later)];

    private static string? Describe(string kind, IReadOnlyList<string> earlier, IReadOnlyList<string> later)
    {
        if (Dropped(earlier, later) is not [_, .. var more] dropped) return null;
        string[] added = [.. later.Except(earlier)];
        return $"the {kind}{(more.Length > 0 ? "s" : "")} {Wording.List(dropped)}{(added.Length > 0 ? $" (it adds {Wording.List(added)})" : "")}";
    }

    private bool IsNarrowed(IReadOnlyList<string> earlier, IReadOnlyList<string> later) =>
        before.Query is null && earlier.Count == 0 && later.Count > 0;
}
