using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

internal interface ISelectionReader
{
    /// <summary>The distinct values of the partitioning property.</summary>
    Task<List<object?>> PartitionsAsync(CancellationToken cancellation);

    /// <summary>Streams the selection, or one partition of it, into a builder. Returns <see cref="Subgraph.Labels"/>.</summary>
    Task<string[]> ReadAsync(SubgraphBuilder builder, object? partition, CancellationToken cancellation);
}

/// <summary>Reads what a job selects, and says why if that is nothing.</summary>
internal sealed class Selection(IDatabase database, JobOptions job, Access access, ILogger logger)
{
    public async Task<Subgraph> ReadAsync(object? partition, CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        var builder = new SubgraphBuilder(job);
        var subgraph = builder.Build(await ReaderOn(transaction).ReadAsync(builder, partition, cancellation));
        if (builder.Weighted is (0, > 0) && partition is null)
        {
            throw new InputException(
                job.Weight is null
                    ? "The query's weight is null in every row."
                    : $"No selected relationship has the property {Wording.Quote(job.Weight)}. Correct --weight, or leave it out.");
        }

        if (builder.Weighted.Without > 0) Log.MissingWeights(logger, job.Name, builder.Weighted.Without);

        // One partition may well be without edges. A forced run may be meant to empty a job whose graph is gone.
        if (partition is null) await CheckAsync(transaction, subgraph.Graph.EdgeCount == 0 && !job.Force, cancellation);
        return subgraph;
    }

    public async Task<object[]> PartitionsAsync(CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        var values = await ReaderOn(transaction).PartitionsAsync(cancellation);
        if (values is [null])
            throw new InputException($"No selected node has the property {Wording.Quote(job.PartitionBy)}. Correct --partition-by.");
        if (values.Remove(null)) Log.UnpartitionedNodes(logger, job.Name, job.PartitionBy!);
        if (values.Any(value => value is not (string or long or bool)))
        {
            throw new InputException(
                $"The property {Wording.Quote(job.PartitionBy)} must be text, a whole number or a boolean to partition by it.");
        }

        await CheckAsync(transaction, values.Count == 0 && !job.Force, cancellation);
        return [.. values.OfType<object>()];
    }

    private ISelectionReader ReaderOn(ITransaction transaction) =>
        job.Query is null ? new PatternReader(transaction, job) : new QueryReader(transaction, job);

    private async Task CheckAsync(ITransaction transaction, bool empty, CancellationToken cancellation)
    {
        if (!empty && job.Labels.Count < 2 && job.Types.Count < 2) return;
        var (unknown, known) = await new PatternReader(transaction, job).CatalogueAsync(cancellation);
        if (empty)
        {
            throw new InputException(
                string.Join(' ', ["The selection matches no relationships, so nothing was changed.", .. unknown]) + "\n" + known);
        }

        foreach (string name in unknown) Log.UnknownName(logger, job.Name, name);
    }
}
