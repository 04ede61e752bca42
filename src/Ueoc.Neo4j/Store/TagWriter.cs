using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Sets and removes the job's property on users' nodes.</summary>
internal sealed class TagWriter(JobOptions job)
{
    private const int TagsPerStatement = 10_000;

    private readonly PropertyRules? _key = job.KeyProperty;

    /// <summary>Locking nodes in ascending order of id causes no deadlock with other writers, where any other order does.</summary>
    public async Task WriteAsync(ITransaction transaction, IEnumerable<OwnedStep> steps, CancellationToken cancellation)
    {
        foreach (var ofProperty in steps.OrderBy(owned => TagOf(owned).NodeId).GroupBy(owned => TagOf(owned).Property))
        {
            foreach (var chunk in ofProperty.Chunk(TagsPerStatement))
            {
                var parameters = new Values { ["tags"] = chunk.Select(Entry).ToArray(), ["labels"] = OwnedStep.LabelsOf(chunk) };
                var rows = await transaction.RowsAsync(Statements.Tagging(job, ofProperty.Key), parameters, cancellation);
                var written = rows.SelectMany(row => row.List<long>("written")).ToHashSet();
                foreach (var owned in chunk.Where(owned => !written.Contains(TagOf(owned).NodeId))) owned.Skip();
            }
        }
    }

    private static Tag TagOf(OwnedStep owned) => owned.Update.Plan.Tags[(int)owned.Step.Target];

    private Values Entry(OwnedStep owned)
    {
        var tag = TagOf(owned);
        object? key = _key is null || tag.Value is null ? null : owned.Update.Subgraph.KeyOf(tag.Node, _key);
        return new Values { ["node"] = tag.NodeId, ["was"] = tag.Stored, ["value"] = tag.Value, ["key"] = key };
    }
}
