using System.Globalization;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Store;

/// <summary>An edge of a loaded file, between nodes by their ids.</summary>
internal readonly record struct LoadedEdge(long Source, long Target, double? Weight);

/// <summary>The statements of a load, for the one label and the one type of <paramref name="target"/>.</summary>
internal sealed class LoadStore(JobOptions target)
{
    public Task ReadNamesAsync(ITransaction transaction, Action<string, long> onNode, CancellationToken cancellation) =>
        NamesAsync(transaction, "load-read-names", null, onNode, cancellation);

    public Task CreateNodesAsync(ITransaction transaction, string[] names, Action<string, long> onNode, CancellationToken cancellation) =>
        NamesAsync(transaction, "load-nodes", new Values { ["names"] = names }, onNode, cancellation);

    public async Task<HashSet<(long Source, long Target)>> ReadEdgesAsync(ITransaction transaction, CancellationToken cancellation)
    {
        var edges = new HashSet<(long, long)>();
        await transaction.RunAsync(Statements.Get("load-read-edges", target), null, record =>
        {
            long source = record.ReadInteger();
            for (int left = record.ReadListLength(); left > 0; left--) edges.Add((source, record.ReadInteger()));
        }, cancellation);
        return edges;
    }

    /// <summary>Creates edges, or sets the weights of those that exist.</summary>
    public async Task WriteEdgesAsync(ITransaction transaction, LoadedEdge[] edges, bool areNew, CancellationToken cancellation)
    {
        var parameters = new Values { ["edges"] = Array.ConvertAll(edges, edge => new object?[] { edge.Source, edge.Target, edge.Weight }) };
        if (await transaction.CountAsync(Statements.Get(areNew ? "load-edges" : "load-weights", target), parameters, cancellation) != edges.Length)
            throw new DatabaseException("Nodes were deleted during the load.", Remedy.StartOver);
    }

    public Task WriteCaptionsAsync(ITransaction transaction, (long Node, string Caption)[] captions, CancellationToken cancellation)
    {
        var parameters = new Values { ["captions"] = Array.ConvertAll(captions, entry => new object[] { entry.Node, entry.Caption }) };
        return transaction.CountAsync(Statements.Get("load-captions", target), parameters, cancellation);
    }

    private async Task NamesAsync(
        ITransaction transaction,
        string statement,
        Values? parameters,
        Action<string, long> onNode,
        CancellationToken cancellation) =>
        await transaction.RunAsync(Statements.Get(statement, target), parameters, record =>
        {
            long id = record.ReadInteger();
            onNode(Convert.ToString(record.ReadValue(), CultureInfo.InvariantCulture)!, id);
        }, cancellation);
}
