using System.Globalization;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Store;

/// <summary>An edge of a loaded file, between nodes by their ids.</summary>
internal readonly record struct LoadedEdge(string Type, long Source, long Target, double? Weight);

/// <summary>The statements of a load.</summary>
internal static class LoadStore
{
    public static Task ReadNamesAsync(ITransaction transaction, string label, Action<string, long> onNode, CancellationToken cancellation) =>
        NamesAsync(transaction, Statements.Of("load-read-names", label, type: null), null, onNode, cancellation);

    /// <summary>Creates nodes, adds their ids to a table, and returns their number.</summary>
    public static async Task<long> CreateNodesAsync(
        ITransaction transaction,
        string label,
        string[] names,
        Dictionary<string, long> idByName,
        CancellationToken cancellation)
    {
        var parameters = new Values { ["names"] = names };
        await NamesAsync(transaction, Statements.Of("load-nodes", label, type: null), parameters, (name, id) => idByName[name] = id, cancellation);
        return names.Length;
    }

    public static Task<long> AddLabelAsync(ITransaction transaction, string label, long[] nodes, CancellationToken cancellation) =>
        transaction.CountAsync(Statements.Of("load-labels", label, type: null), new Values { ["nodes"] = nodes }, cancellation);

    /// <summary>Adds to a set the relationships of some types that start at the nodes of a label.</summary>
    public static Task ReadEdgesAsync(
        ITransaction transaction,
        string label,
        string[] types,
        HashSet<LoadedEdge> edges,
        CancellationToken cancellation) =>
        transaction.RunAsync(Statements.Get("load-read-edges", new JobOptions { Labels = [label], Types = types }), null, record =>
        {
            long source = record.ReadInteger();
            for (int left = record.ReadListLength(); left > 0; left--)
            {
                record.ReadListLength();
                edges.Add(new LoadedEdge(string.Intern((string)record.ReadValue()!), source, record.ReadInteger(), Weight: null));
            }
        }, cancellation);

    /// <summary>Creates edges of one type, and returns their number.</summary>
    public static async Task<long> CreateEdgesAsync(ITransaction transaction, string type, LoadedEdge[] edges, CancellationToken cancellation)
    {
        await WriteEdgesAsync(transaction, Statements.Of("load-edges", label: null, type), edges, overwrites: false, cancellation);
        return edges.Length;
    }

    /// <summary>Gives weights to existing edges of one type, and returns how many relationships keep another.</summary>
    public static Task<long> WriteWeightsAsync(
        ITransaction transaction,
        string type,
        LoadedEdge[] edges,
        bool overwrites,
        CancellationToken cancellation) =>
        WriteEdgesAsync(transaction, Statements.Of("load-weights", label: null, type), edges, overwrites, cancellation);

    /// <summary>Gives captions to nodes, and returns how many keep another.</summary>
    public static Task<long> WriteCaptionsAsync(
        ITransaction transaction,
        (long Node, string Caption)[] captions,
        bool overwrites,
        CancellationToken cancellation)
    {
        object[][] entries = Array.ConvertAll(captions, entry => new object[] { entry.Node, entry.Caption });
        var parameters = new Values { ["captions"] = entries, ["overwrites"] = overwrites };
        return transaction.CountAsync(Statements.Get("load-captions"), parameters, cancellation);
    }

    private static async Task<long> WriteEdgesAsync(
        ITransaction transaction,
        string statement,
        LoadedEdge[] edges,
        bool overwrites,
        CancellationToken cancellation)
    {
        object?[][] entries = Array.ConvertAll(edges, edge => new object?[] { edge.Source, edge.Target, edge.Weight });
        var row = (await transaction.RowsAsync(statement, new Values { ["edges"] = entries, ["overwrites"] = overwrites }, cancellation))[0];
        if (row.Integer("count") != edges.Length) throw new DatabaseException("Nodes were deleted during the load.", Remedy.StartOver);
        return row.Integer("others");
    }

    private static async Task NamesAsync(
        ITransaction transaction,
        string statement,
        Values? parameters,
        Action<string, long> onNode,
        CancellationToken cancellation) =>
        await transaction.RunAsync(statement, parameters, record =>
        {
            long id = record.ReadInteger();
            onNode(Convert.ToString(record.ReadValue(), CultureInfo.InvariantCulture)!, id);
        }, cancellation);
}
