using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads what a job selects, and says why if that is nothing.</summary>
internal sealed class SelectionReader
{
    private readonly IDatabase _database;
    private readonly Access _access;
    private readonly JobOptions _job;
    private readonly Warnings _warnings;
    private readonly SelectionCheck _check;
    private readonly IGraphSource _source;

    public SelectionReader(IDatabase database, Access access, JobOptions job, ILogger logger)
    {
        (_database, _access, _job, _warnings) = (database, access, job, new Warnings(job.Name, logger));
        _check = new SelectionCheck(database, access, job, _warnings);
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
        await _check.RunAsync(subgraph.Graph.EdgeCount == 0, cancellation);
        return subgraph;
    }

    /// <summary>The subgraphs of the job's own scope or of some partitions. A partition with bad data is reported and left out.</summary>
    public async Task<Dictionary<Scope, Subgraph>> ReadAsync(Scope[] scopes, Action<Scope, Exception> onBadData, CancellationToken cancellation)
    {
        if (scopes is [{ Partition: null } whole]) return await CaptionedAsync(new() { [whole] = await ReadAsync(cancellation) }, cancellation);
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

        return await CaptionedAsync(subgraphs, cancellation);
    }

    /// <summary>The subgraphs of some scopes with whatever captions their nodes have. Bad data in any is an error.</summary>
    public async Task<Dictionary<Scope, Subgraph>> ReadWithAsync(Scope[] scopes, NodeProperty caption, CancellationToken cancellation)
    {
        var subgraphs = await ReadAsync(scopes, (_, fault) => throw fault, cancellation);
        return With(subgraphs, await new CaptionReader(_database, _access, caption).ReadAsync(subgraphs.Values, cancellation));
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

        await _check.RunAsync(sizes.Count == 0, cancellation);
        return sizes.ConvertAll(size => new ScopeSize(new Scope(_job.Name, size.Value), size.Nodes, size.Edges));
    }

    /// <summary>Each node's value of a property, or null if it has none that JSON could hold.</summary>
    public async Task<object?[]> ReadCaptionsAsync(Subgraph subgraph, NodeProperty property, CancellationToken cancellation) =>
        (await new CaptionReader(_database, _access, property).ReadAsync([subgraph], cancellation))[0];

    /// <summary>The partitions that have a node of this name, by the first of the properties that gives any.</summary>
    public async Task<List<object>> PartitionsOfAsync(string name, NodeProperty?[] properties, CancellationToken cancellation)
    {
        await using var transaction = await _database.BeginAsync(_access, null, cancellation);
        foreach (var property in properties.OfType<NodeProperty>())
        {
            var nodes = await NodeFinder.FindAsync(transaction, _job, property, name, cancellation);
            if (nodes.Count > 0)
                return [.. nodes.Select(node => node.Partition).OfType<object>().Where(value => value is string or long or bool).Distinct()];
        }

        return [];
    }

    private static Dictionary<Scope, Subgraph> With(Dictionary<Scope, Subgraph> subgraphs, List<object?[]> captions) =>
        subgraphs.Zip(captions).ToDictionary(pair => pair.First.Key, pair => pair.First.Value.WithCaptions(pair.Second));

    private async Task<Dictionary<Scope, Subgraph>> CaptionedAsync(Dictionary<Scope, Subgraph> subgraphs, CancellationToken cancellation)
    {
        if (_job.CaptionProperty is not { } property || subgraphs.Values.All(subgraph => subgraph.Ids.Length == 0)) return subgraphs;
        var reader = new CaptionReader(_database, _access, property);
        var captions = await reader.ReadAsync(subgraphs.Values, cancellation);
        if (!reader.FoundAny && _job.PartitionBy is null)
            throw new InputException($"No selected node has the property {property}. Correct --caption, or leave it out.");
        foreach (var rule in reader.Unused) _warnings.Notice($"--caption {NodeProperty.Describe(rule)} names none of the nodes that were read.");
        return With(subgraphs, captions);
    }
}
