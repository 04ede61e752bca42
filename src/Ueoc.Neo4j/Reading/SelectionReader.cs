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
    private readonly SecondLook _secondLook;

    // For each partition that is a date or a time, the values that it stands for. It is null until a survey.
    private Dictionary<object, object[]>? _temporalPartitions;

    public SelectionReader(IDatabase database, Access access, JobOptions job, TimeProvider time, ILogger logger)
    {
        (_database, _access, _job, _warnings) = (database, access, job, new Warnings(job.Name, logger));
        _check = new SelectionCheck(database, access, job, _warnings);
        _source = job.Query is null ? new PatternReader(database, access, job) : new QueryReader(database, access, job, _warnings, time);
        _secondLook = new SecondLook(database, access, job, time);
    }

    /// <inheritdoc cref="IGraphSource.Shares"/>
    public int Shares => _source.Shares;

    /// <summary>Refuses a query that is not valid, and labels and types that select nothing, without reading the graph.</summary>
    public Task CheckAsync(CancellationToken cancellation) =>
        _source is QueryReader query ? query.ValidateAsync(cancellation) : _check.RefuseEmptyAsync(cancellation);

    /// <summary>The subgraphs of the job's own scope or of some partitions. A partition with bad data is reported and left out.</summary>
    public async Task<Dictionary<Scope, Subgraph>> ReadAsync(Scope[] scopes, Action<Scope, Exception> onBadData, CancellationToken cancellation)
    {
        var captions = _job.CaptionProperty is { } property ? new CaptionReader(_database, _access, property) : null;
        var subgraphs = await ReadScopesAsync(scopes, captions, onBadData, isChecked: true, cancellation);
        if (subgraphs.Values.All(subgraph => subgraph.Ids.Length == 0)) return subgraphs;
        if (_job.Known is { } known) await AddKnownGroupsAsync(subgraphs, known, onBadData, cancellation);
        if (captions is null) return subgraphs;
        if (!captions.FoundAny && _job.PartitionBy is null)
            throw new InputException($"No selected node has the property {captions.Property}. Correct --caption, or leave it out.");
        if (_job.PartitionBy is null && subgraphs.Values.Single().Graph is { EdgeCount: > 0 } graph && !HasLinkedCaption(graph))
            throw new InputException($"--caption {captions.Property} can name no community: no node that has it has an edge. Correct --caption.");
        foreach (var rule in captions.Unused) _warnings.Notice($"--caption {PropertyRules.Describe(rule)} names none of the nodes that were read.");
        return subgraphs;
    }

    /// <summary>
    /// The subgraphs of some scopes with whatever captions their nodes have. Bad data in any is an error, and an empty one is
    /// none.
    /// </summary>
    public async Task<Dictionary<Scope, Subgraph>> ReadWithAsync(Scope[] scopes, PropertyRules caption, CancellationToken cancellation)
    {
        var captions = new CaptionReader(_database, _access, caption);
        return await ReadScopesAsync(scopes, captions, (_, fault) => throw fault, isChecked: false, cancellation);
    }

    /// <inheritdoc cref="IGraphSource.IdsAsync"/>
    public Task<long[]> IdsAsync(CancellationToken cancellation) => _source.IdsAsync(cancellation);

    /// <summary>The scopes that have nodes today.</summary>
    public async Task<List<ScopeSize>> SurveyAsync(CancellationToken cancellation)
    {
        if (_job.PartitionBy is not { } property) return [new ScopeSize(new Scope(_job.Name, null), 0, 0)];
        var sizes = await SizesAsync(cancellation);
        if (sizes.Find(size => size.Value is null) is { } none && !await _secondLook.AnyLacksPartitionAsync(none.Examples, cancellation))
            sizes.Remove(none);
        if (sizes is [{ Value: null }])
            throw new InputException($"No selected node has the property {Wording.Quote(property)}. Correct --partition-by.");
        if (sizes.RemoveAll(size => size.Value is null) > 0) _warnings.UnpartitionedNodes(property);
        if (sizes.Find(size => size.Value is not (string or long or bool))?.Value is { } odd)
        {
            throw new InputException(
                $"The property {Wording.Quote(property)} must be text, a whole number, a boolean, a date or a time to partition by it, "
                + $"but a node has one of type {ValueTypes.NameOf(odd)}.");
        }

        await _check.RunAsync(sizes.Count == 0, cancellation);
        return sizes.ConvertAll(size => new ScopeSize(new Scope(_job.Name, size.Value), size.Nodes, size.Edges));
    }

    /// <summary>The partitions that have a node of this name, by the first of the properties that gives any.</summary>
    public async Task<List<object>> PartitionsOfAsync(string name, PropertyRules?[] properties, CancellationToken cancellation)
    {
        await using var transaction = await _database.BeginAsync(_access, null, cancellation);
        foreach (var property in properties.OfType<PropertyRules>())
        {
            var nodes = await NodeFinder.FindAsync(transaction, _job, property, name, cancellation);
            var values = nodes.Select(node => Scope.PartitionOf(node.Partition)).OfType<object>();
            if (nodes.Count > 0) return [.. values.Where(value => value is string or long or bool).Distinct()];
        }

        return [];
    }

    private static bool HasLinkedCaption(Graph graph) => Enumerable.Range(0, graph.NodeCount)
        .Any(node => graph.Adjacency.EdgesAt(node) > 0 && !string.IsNullOrWhiteSpace(graph.CaptionOf(node)));

    /// <summary>One size for all values that stand for the same partition.</summary>
    private async Task<List<PartitionSize>> SizesAsync(CancellationToken cancellation)
    {
        var groups = (await _source.SurveyAsync(cancellation)).GroupBy(size => Scope.PartitionOf(size.Value)).ToList();
        _temporalPartitions = groups.Where(same => same.Any(size => size.Value is ITemporal))
            .ToDictionary(same => same.Key!, same => same.Select(size => size.Value!).ToArray());
        return groups.ConvertAll(same =>
            new PartitionSize(same.Key, same.Sum(size => size.Nodes), same.Sum(size => size.Edges), same.First().Examples));
    }

    /// <summary>The values that some partitions' nodes have. Only a survey tells a date from a text that is spelt like one.</summary>
    private async Task<object[]> ValuesOfAsync(object[] partitions, CancellationToken cancellation)
    {
        bool mayBeTemporal = partitions.OfType<string>().Any(text => text is [_, _, ':', _, _, ':', ..] or [_, _, _, _, '-', _, _, '-', ..]);
        if (mayBeTemporal && _temporalPartitions is null) await SizesAsync(cancellation);
        return [.. partitions.SelectMany(partition => _temporalPartitions?.GetValueOrDefault(partition) ?? [partition])];
    }

    private async Task AddKnownGroupsAsync(
        Dictionary<Scope, Subgraph> subgraphs,
        string property,
        Action<Scope, Exception> onBadData,
        CancellationToken cancellation)
    {
        var reader = new KnownReader(_database, _access, property);
        await reader.ReadAsync(subgraphs.Values, cancellation);
        if (!reader.FoundAny && _job.PartitionBy is null)
            throw new InputException($"No member has the property {Wording.Quote(property)}. Correct --known, or leave it out.");
        if (!reader.FoundAny) _warnings.Notice($"--known {Wording.Quote(property)} gives no group in some partitions, since no member there has it.");

        foreach (var scope in subgraphs.Keys.ToList())
        {
            try
            {
                subgraphs[scope] = reader.ApplyTo(subgraphs[scope]);
            }
            catch (InputException fault) when (scope.Partition is not null)
            {
                subgraphs.Remove(scope);
                onBadData(scope, fault);
            }
        }
    }

    private async Task<Dictionary<Scope, Subgraph>> ReadScopesAsync(
        Scope[] scopes,
        CaptionReader? captions,
        Action<Scope, Exception> onBadData,
        bool isChecked,
        CancellationToken cancellation)
    {
        if (scopes is [{ Partition: null } whole]) return new() { [whole] = await ReadWholeAsync(captions, isChecked, cancellation) };
        var builders = await ReadBuildersAsync(Array.ConvertAll(scopes, scope => scope.Partition!), captions, cancellation);
        var subgraphs = new Dictionary<Scope, Subgraph>();
        foreach (var scope in scopes)
        {
            var builder = builders[scope.Partition]!;
            if (builder.Fault is { } fault) onBadData(scope, fault);
            else subgraphs[scope] = Finished(builder.Build(), captions);
            if (builder.Weighted.Without > 0) _warnings.MissingWeights(scope.Name, builder.Weighted.Without);
        }

        return subgraphs;
    }

    private async Task<Subgraph> ReadWholeAsync(CaptionReader? captions, bool isChecked, CancellationToken cancellation)
    {
        var builder = (await ReadBuildersAsync(null, captions, cancellation))[null]!;
        var subgraph = builder.Build();
        if (!isChecked) return Finished(subgraph, captions);
        if (builder.Weighted is (0, > 0))
        {
            throw new InputException(_job.Weight is null
                ? "The query's weight is null in every row."
                : $"No selected relationship has the property {Wording.Quote(_job.Weight)}. Correct --weight, or leave it out.");
        }

        if (builder.Weighted.Without > 0) _warnings.MissingWeights(_job.Name, builder.Weighted.Without);
        await _check.RunAsync(subgraph.Graph.EdgeCount == 0, cancellation);
        _check.CheckRules(subgraph.Graph, isWeighted: builder.Weighted.With > 0);
        return Finished(subgraph, captions);
    }

    // The captions come first, so that the hubs that are left out have theirs.
    private Subgraph Finished(Subgraph subgraph, CaptionReader? captions) =>
        (captions is null ? subgraph : subgraph.WithCaptions(captions.ValuesOf(subgraph))).Under(_job.Rules);

    /// <summary>Reads some partitions, or with null all of the selection, and leaves out the nodes that prove to be gone.</summary>
    private async Task<Builders> ReadBuildersAsync(object[]? partitions, CaptionReader? captions, CancellationToken cancellation)
    {
        object[]? values = partitions is null ? null : await ValuesOfAsync(partitions, cancellation);
        var builders = await _source.ReadAsync(values, () => new Builders(_job, partitions), cancellation);
        await _secondLook.ReviewAsync(builders, cancellation);
        if (captions is not null) await captions.ReadAsync([.. builders.All.Where(builder => builder.Fault is null)], cancellation);
        return builders;
    }
}
