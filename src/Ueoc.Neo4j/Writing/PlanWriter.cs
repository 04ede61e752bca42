using Microsoft.Extensions.Logging;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Running;

namespace Ueoc.Neo4j.Writing;

/// <summary>What goes into a plan's first and last transaction beside its steps.</summary>
/// <param name="Opening">Job properties for the first transaction.</param>
/// <param name="Journal">Job properties that stand only while a write is incomplete.</param>
/// <param name="Closing">Job properties for the last transaction.</param>
/// <param name="BeginAsync">Statements for the first transaction.</param>
/// <param name="FinishAsync">Statements for the last transaction.</param>
internal sealed record Bookkeeping(
    Values Opening,
    Values Journal,
    Values Closing,
    Func<ITransaction, Task> BeginAsync,
    Func<ITransaction, Task> FinishAsync);

/// <summary>Writes a plan in one transaction if it fits, else in batches, which shrink when the server cannot take them.</summary>
internal sealed class PlanWriter(Lease lease, IdGuard guard, Retries retries, string name, ILogger logger)
{
    public async Task WriteAsync(Plan plan, StepWriter steps, Bookkeeping books, int batchSize, CancellationToken cancellation)
    {
        for (int start = 0; ;)
        {
            int end = plan.BatchEnd(start, batchSize);
            bool first = start == 0, last = end == plan.Steps.Count;
            var changes = new Values { ["state"] = last ? Format.Ready : Format.Writing };
            foreach (var (key, value) in first ? books.Opening : []) changes[key] = value;
            foreach (var (key, value) in first || last ? books.Journal : []) changes[key] = last ? null : value;
            foreach (var (key, value) in last ? books.Closing : []) changes[key] = value;
            try
            {
                await retries.TransactionAsync(() => lease.WriteAsync(end - start, changes, async transaction =>
                {
                    if (first) await books.BeginAsync(transaction);
                    await steps.WriteAsync(transaction, start, end, cancellation);
                    if (last) await books.FinishAsync(transaction);
                    await guard.CheckAsync(cancellation);
                }, cancellation), cancellation);
            }
            catch (DatabaseException failure) when (failure.Remedy == Remedy.Shrink && end - start > 1)
            {
                batchSize = (end - start) / 2;
                Log.Shrinking(logger, name, batchSize, failure.Message);
                continue;
            }

            if (last) return;
            start = end;
            Log.BatchWritten(logger, name, end, plan.Steps.Count);
        }
    }
}
