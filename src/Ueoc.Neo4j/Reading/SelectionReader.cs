using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads what a job selects, and says why if that is nothing.</summary>
internal sealed class SelectionReader
{
    private readonly IDatabase _database;
    private readonly Access _access;
    private readonly JobOptions _job;
    private readonly Warnings _warnings;
    private readonly IGraphSource _source;

    public SelectionReader(IDatabase database, Access access, JobOptions job, ILogger logger)
    {
        (_database, _access, _job, _warnings) = (database, access, job, new Warnings(job.Name, logger));
        _source = job.Query is null ? new PatternReader(database, access, job) : new QueryReader(database, access, job, _warnings);
    }

    /// <inheritdoc cref="IGraphSource.Shares"/>
    public int Shares => _source.Shares;

    /// <summary>All of the selection as one graph, whatever its partitions.</summary>
    public async Task<Subgraph> ReadAsync(CancellationToken cancellation)
    {
        var builder = (await _source.ReadAsync(null, () => new Builders(_job, null), cancellation))[null]!;
        var subgraph = builder.Build();
        if (builder.Weighted is (0, > 0))
        {
            throw new InputException(_job.Weight is null
                ? "The query's weight is null in every row."
                : $"No selected relationship has the property {Wording.Quote(_job.Weight)}. Correct --weight, or leave it out.");
        }

        if (builder.Weighted.Without > 0) _warnings.MissingWeights(_job.Name, builder.Weighted.Without);
        await CheckNamesAsync(subgraph.Graph.EdgeCount == 0, cancellation);
        return subgraph;
    }

    /// <summary>The subgraphs of the job's own scope or of some partitions. A partition with bad data is reported and left out.</summary>
    public async Task<Dictionary<Scope, Subgraph>> ReadAsync(Scope[] scopes, Action<Scope, Exception> onBadData, CancellationToken cancellation)
    {
        if (scopes is [{ Partition: null } whole]) return new() { [whole] = await ReadAsync(cancellation) };
        object[] partitions = Array.ConvertAll(scopes, scope => scope.Partition!);
        var builders = await _source.ReadAsync(partitions, () => new Builders(_job, partitions), cancellation);
        var subgraphs = new Dictionary<Scope, Subgraph>();
        foreach (var scope in scopes)
        {
            var builder = builders[scope.Partition]!;
            if (builder.Fault is { } fault) onBadData(scope, fault);
            else subgraphs[scope] = builder.Build();
            if (builder.Weighted.Without > 0) _warnings.MissingWeights(scope.Name, builder.Weighted.Without);
        }

        return subgraphs;
    }

    /// <summary>The scopes that have nodes today.</summary>
    public async Task<List<ScopeSize>> SurveyAsync(CancellationToken cancellation)
    {
        if (_job.PartitionBy is not { } property) return [new ScopeSize(new Scope(_job.Name, null), 0, 0)];
        var sizes = await _source.SurveyAsync(cancellation);
        if (sizes is [{ Value: null }])
            throw new InputException($"No selected node has the property {Wording.Quote(property)}. Correct --partition-by.");
        if (sizes.RemoveAll(size => size.Value is null) > 0) _warnings.UnpartitionedNodes(property);
        if (sizes.Find(size => size.Value is not (string or long or bool))?.Value is { } odd)
        {
            throw new InputException(
                $"The property {Wording.Quote(property)} must be text, a whole number or a boolean to partition by it, "
                + $"but a node has one of type {ValueTypes.NameOf(odd)}.");
        }

        await CheckNamesAsync(sizes.Count == 0, cancellation);
        return sizes.ConvertAll(size => new ScopeSize(new Scope(_job.Name, size.Value), size.Nodes, size.Edges));
    }

    /// <summary>Each node's value of a property, or null if it has none that JSON could hold.</summary>
    public async Task<object?[]> ReadCaptionsAsync(Subgraph subgraph, string property, CancellationToken cancellation)
    {
        object?[] captions = new object?[subgraph.Ids.Length];
        await new NodeStore(_database, _access).ReadAsync(subgraph.Ids, property, (id, caption) =>
        {
            if (caption is not (Structure or byte[] or Values or List<object?> and [Structure, ..])) captions[subgraph.NodeById[id]] = caption;
        }, cancellation);
        return captions;
    }

    /// <summary>Names the labels and types that the database has never held, and refuses a selection that is empty.</summary>
    private async Task CheckNamesAsync(bool isEmpty, CancellationToken cancellation)
    {
        // A forced run may be meant to empty a job whose graph is gone.
        bool isRefused = isEmpty && !_job.Force;
        if (!isRefused && _job.Labels.Count < 2 && _job.Types.Count < 2) return;
        string[] labels = await NamesAsync("labels"), types = await NamesAsync("types");
        string[] unknown =
        [
            .. _job.Labels.Except(labels).Select(label => $"There is no label {Wording.Quote(label)}.{Wording.Suggestion(label, labels)}"),
            .. _job.Types.Except(types).Select(type => $"There is no type {Wording.Quote(type)}.{Wording.Suggestion(type, types)}"),
        ];
        if (isRefused)
        {
            throw new InputException(
                string.Join(' ', ["The selection matches no relationships, so nothing was changed.", .. unknown])
                + $"\nLabels in the database: {Wording.List(labels.Except(Format.OwnLabels))}. Types: {Wording.List(types)}.");
        }

        Array.ForEach(unknown, _warnings.UnknownName);

        async Task<string[]> NamesAsync(string statement) =>
            [.. (await _database.RowsAsync(_access, Statements.Get(statement), null, cancellation)).Select(row => row.Text("name") ?? "")];
    }
}
