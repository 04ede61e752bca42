using System.Globalization;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>Looks nodes up by their ids or by what a user typed, without reading the graph.</summary>
internal static class NodeFinder
{
    /// <summary>Reads those of some nodes that still exist, and have a selected label if the job selects any.</summary>
    public static async Task ReadAsync(ITransaction transaction, JobOptions job, long[] ids, Action<NodeRow> onNode, CancellationToken cancellation)
    {
        foreach (long[] nodes in ids.Chunk(NodeStore.NodesPerStatement))
        {
            var parameters = new Values { ["nodes"] = nodes, ["labels"] = job.Labels.ToArray() };
            await transaction.RunAsync(Statements.Get("read-nodes", job), parameters, record => onNode(NodeRow.Read(record)), cancellation);
        }
    }

    /// <summary>The nodes of the selected labels whose property is the text, or is what follows <c>Label:</c> in it.</summary>
    public static async Task<List<NodeRow>> FindAsync(
        ITransaction transaction,
        JobOptions job,
        PropertyRules property,
        string text,
        CancellationToken cancellation)
    {
        List<NodeRow> found = [];
        foreach (var (ruleLabel, name) in property.Rules)
        {
            bool isAny = ruleLabel == PropertyRules.AnyLabel;
            bool isSpelt = !isAny && text.StartsWith($"{ruleLabel}:", StringComparison.Ordinal);
            var parameters = new Values { ["values"] = Spellings(isSpelt ? text[(ruleLabel.Length + 1)..] : text) };
            foreach (string? label in isAny ? job.EachLabel : [ruleLabel])
                await transaction.RunAsync(Statements.Find(job, label, name), parameters, record => found.Add(NodeRow.Read(record)), cancellation);
        }

        return [.. found.DistinctBy(node => node.Id)];
    }

    /// <summary>The id of the one selected node whose key is the text, or null if there is not just one.</summary>
    public static async Task<long?> FindByKeyAsync(ITransaction transaction, JobOptions job, string text, CancellationToken cancellation)
    {
        var key = job.KeyProperty!;
        if (await FindAsync(transaction, job, key, text, cancellation) is not [var node]) return null;
        return key.NameOf(node.Key) is { } found && (found.Name == text || $"{found}" == text) ? node.Id : null;
    }

    private static object[] Spellings(string text) => long.TryParse(text, CultureInfo.InvariantCulture, out long number) ? [text, number] : [text];
}
