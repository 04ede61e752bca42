using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files;

/// <summary>Reads the tables in which a user says something about nodes: their known groups, or corrections.</summary>
internal sealed class GuidanceTable
{
    private static readonly string[] NodeColumns = ["node", "name", "id"];

    private readonly Graph _graph;
    private readonly GraphInput _input;

    private GuidanceTable(Graph graph, GraphInput input) => (_graph, _input) = (graph, input);

    private Messages Messages => _input.Messages;

    /// <summary>The graph with the groups of a table <c>node,group</c>. A row without a group says nothing.</summary>
    public static Graph ReadKnown(Graph graph, Stream stream, string name, GraphFileOptions options, CancellationToken cancellation)
    {
        using var input = new GraphInput(stream, name, options, cancellation) { IsVerbatim = true };
        var members = new GuidanceTable(graph, input).Rows(["group", "community"]).Select(row => (row.Node, row.Value)).ToList();
        if (members.Count == 0) throw input.Messages.Error("it gives no node a group. --known needs a table with the columns node and group.");
        try
        {
            return graph.WithKnownGroups(members, input.Messages.Notice);
        }
        catch (InputException fault)
        {
            throw input.Messages.Error(fault.Message);
        }
    }

    /// <summary>A saved tree with the corrections of a table <c>node,community,correction</c>. Without that column, all are pins.</summary>
    public static SavedTree ReadCorrections(
        SavedTree saved,
        Graph graph,
        Stream stream,
        string name,
        GraphFileOptions options,
        CancellationToken cancellation)
    {
        using var input = new GraphInput(stream, name, options, cancellation) { IsVerbatim = true };
        var table = new GuidanceTable(graph, input);
        var corrections = table.Rows(["community"]).Select(row => table.CorrectionOf(row, saved.LastId)).Distinct().ToList();
        if (corrections.GroupBy(own => (own.Node, own.Community)).FirstOrDefault(pair => pair.Count() > 1)?.Key is var (node, community))
            throw input.Messages.Error($"the node {Wording.Quote(node)} has two different corrections for the community {community}. Keep one.");

        var ids = saved.Communities.Select(own => own.Id).ToHashSet();
        string[] dissolved = [.. corrections.Select(own => own.Community).Where(id => !ids.Contains(id)).Distinct().Select(id => $"{id}")];
        string[] lacking = [.. corrections.Select(own => own.Node).Where(own => graph.MemberNamed(own) < 0).Distinct()];
        if (dissolved.Length > 0) input.Messages.Notice($"ignored the rows of communities that have dissolved: {Wording.List(dissolved)}.");
        if (lacking.Length > 0) input.Messages.Notice($"ignored the rows of names that are no members of the graph: {Wording.List(lacking)}.");
        return Correction.Apply(corrections, saved, graph);
    }

    private Correction CorrectionOf(Statement row, long lastId)
    {
        double id = Cells.Number(row.Value);
        if (!double.IsInteger(id) || id < 1 || id > lastId)
            throw Messages.Error(row.Line, $"no earlier run has had a community {Wording.Quote(row.Value)}. Give the ids of its output.");

        var syntax = Syntax.Choice<CorrectionKind>();
        var kind = row.Kind is null ? CorrectionKind.Pin : syntax.Parse(row.Kind.Trim().ToLowerInvariant());
        return kind is null
            ? throw Messages.Error(row.Line, $"a correction is {syntax.Expected}, not {Wording.Quote(row.Kind)}.")
            : new Correction(row.Node, (long)id, kind.Value);
    }

    /// <param name="valueColumns">The names of the column beside the node's, the likeliest first.</param>
    private IEnumerable<Statement> Rows(string[] valueColumns)
    {
        var sheet = _input.Sheet;
        if (sheet.Sample.Count == 0) yield break;

        // A first row that begins with a node is no header, unless it names the columns too.
        int headerRow = sheet.Sample.FindIndex(row => Has(row, NodeColumns) && Has(row, valueColumns));
        if (headerRow < 0 && (sheet.HasHeader || _graph.IndexOf(NodeIn(sheet.Sample[0][0])) < 0)) headerRow = 0;
        string[] header = headerRow < 0 ? ["node", valueColumns[0], "correction"] : sheet.Sample[headerRow].Cells;
        var (node, value) = ColumnsOf(header, valueColumns);
        int kind = headerRow < 0 && sheet.Sample[0].Count < header.Length ? -1 : Headers.IndexOf(header, "correction");
        int width = sheet.Sample[Math.Max(0, headerRow)].Count;

        for (sheet.Skip(headerRow + 1); sheet.MoveNext();)
        {
            if (sheet.IsRepeated(header)) continue;
            if (sheet.Row.Filled > width) throw Messages.Error(sheet.Line, sheet.TooManyCells(width));
            string text = sheet.Text(value)?.Trim() ?? "";
            if (sheet.Delimiter != '\0' && !sheet.Row.IsQuoted(value) && Cells.MayBeMissing(text) && !Cells.IsNull(text))
                throw Messages.Error(sheet.Line, $"{Wording.Quote(text)} may be a name or a missing value. Quote it, or leave the cell empty.");
            if (Cells.IsNull(text)) continue;
            yield return new Statement(sheet.Line, NodeIn(sheet.Text(node) ?? ""), text, kind < 0 ? null : sheet.Text(kind) ?? "");
        }

        static bool Has(SampleRow row, string[] names) => Headers.IndexOfAny(row.Cells, names) >= 0;
    }

    /// <summary>In a table of two columns their names do not matter, apart from a first one without a name, which numbers the rows.</summary>
    private (int Node, int Value) ColumnsOf(string[] header, string[] valueColumns)
    {
        int[] named = [.. Enumerable.Range(0, header.Length).Where(column => header[column].Trim() != "")];
        return (Headers.IndexOfAny(header, NodeColumns), Headers.IndexOfAny(header, valueColumns), named) switch
        {
            ( >= 0 and var node, >= 0 and var value, _) => (node, value),
            var (node, value, _) when named is [var first, var second] => node == second || value == first ? (second, first) : (first, second),
            _ => throw Messages.Error($"it needs the columns node and {valueColumns[0]}, and has {Wording.List(header)}."),
        };
    }

    // A table of edges gives its names without blanks at their ends, and with one kind of line break.
    private string NodeIn(string cell) => _graph.IndexOf(cell) >= 0 ? cell : cell.Trim().ReplaceLineEndings("\n");

    private readonly record struct Statement(long Line, string Node, string Value, string? Kind);
}
