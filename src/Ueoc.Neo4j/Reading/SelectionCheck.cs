using System.Globalization;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>Finds out why labels and types select less than was meant.</summary>
internal sealed class SelectionCheck(IDatabase database, Access access, JobOptions job, Warnings warnings)
{
    private const string SeeInspect = "ueoc inspect shows what the database holds.";

    /// <summary>Says which rules do not fit a whole selection as it was read, and refuses those that cannot be followed.</summary>
    public void CheckRules(Graph graph, bool isWeighted)
    {
        if (graph.EdgeCount == 0) return;
        if (job.Rules.MinWeight is not null && !isWeighted) throw new InputException("--min-weight needs a column named weight in the query.");
        if (job.Rules.TypeWeights.Count > 0 && graph.Types is null)
            throw new InputException("--type-weight needs the query to return relationships, or their type in a column named type.");
        job.Rules.UnmatchedBy(graph.Labels?.All ?? [], [.. graph.Types?.ByType.Keys ?? []]).ForEach(warnings.Notice);
    }

    public async Task RefuseEmptyAsync(CancellationToken cancellation)
    {
        if (!await HasEdgeAsync(job, cancellation)) await RunAsync(isEmpty: true, cancellation);
    }

    /// <summary>Names the labels and types that select nothing, and refuses a selection that is empty.</summary>
    public async Task RunAsync(bool isEmpty, CancellationToken cancellation)
    {
        // A forced run may be meant to empty a job whose graph is gone.
        bool isRefused = isEmpty && !job.Force;

        // A partitioned job has so far counted only its nodes.
        bool mayLackEdges = isRefused || job.Types.Count > 1 || job.PartitionBy is not null;
        if (!mayLackEdges && job.Labels.Count < 2) return;
        string[] labels = await NamesAsync(Statements.Get("labels"), cancellation), types = await NamesAsync(Statements.Get("types"), cancellation);
        if (job.Types.Except(types).FirstOrDefault(LooksWeighted) is { } weighted)
        {
            throw new InputException(
                $"There is no type {Wording.Quote(weighted)}. To weigh a type, give --type with its name alone, "
                + $"and --type-weight {Wording.Printable(weighted)}.");
        }

        // One partition need not have every label and type.
        if (job.PartitionBy is not null && !isEmpty) job.Rules.UnmatchedBy(labels, types).ForEach(warnings.Notice);
        List<string> faults =
        [
            .. job.Labels.Except(labels).Select(label => $"There is no label {Wording.Quote(label)}.{Wording.Suggestion(label, labels)}"),
            .. job.Types.Except(types).Select(type => $"There is no type {Wording.Quote(type)}.{Wording.Suggestion(type, types)}"),
        ];
        if (mayLackEdges && job.Labels.Count > 0)
        {
            var known = job.Types.Intersect(types).Select(type => job with { Types = [type] });
            foreach (var part in job.Types.Count == 0 ? [job] : known) faults.AddRange(await LeadsOnlyOutAsync(part, cancellation));
        }

        if (isRefused)
        {
            throw new InputException(
                string.Join(' ', ["The selection matches no relationships, so nothing was changed.", .. faults])
                + $"\nLabels in the database: {Wording.List(labels.Except(Format.OwnLabels))}. Types: {Wording.List(types)}. {SeeInspect}");
        }

        faults.ForEach(fault => warnings.Notice($"{fault} {SeeInspect}"));
    }

    private static bool LooksWeighted(string type) =>
        type.Split('=') is [_, .., var factor] && double.TryParse(factor, CultureInfo.InvariantCulture, out _);

    private async Task<bool> HasEdgeAsync(JobOptions part, CancellationToken cancellation)
    {
        foreach (string? label in job.EachLabel)
        {
            if ((await database.RowsAsync(access, Statements.For("find-edge", part, label), null, cancellation)).Count > 0) return true;
        }

        return false;
    }

    /// <summary>A sentence, if one type's relationships, or those of any, all lead from the selected labels to others.</summary>
    private async Task<string[]> LeadsOnlyOutAsync(JobOptions part, CancellationToken cancellation)
    {
        if (await HasEdgeAsync(part, cancellation)) return [];
        var beyond = new SortedSet<string>(StringComparer.Ordinal);
        foreach (string? label in job.EachLabel) beyond.UnionWith(await NamesAsync(Statements.For("labels-beyond", part, label), cancellation));
        string subject = part.Types is [var type] ? $"The type {Wording.Quote(type)} leads" : "Their relationships lead";
        return beyond.Count == 0 ? [] : [$"{subject} only to labels that are not selected: {Wording.List(beyond)}. Add them with --label."];
    }

    private async Task<string[]> NamesAsync(string statement, CancellationToken cancellation) =>
        [.. (await database.RowsAsync(access, statement, null, cancellation)).Select(row => row.Text("name") ?? "")];
}
