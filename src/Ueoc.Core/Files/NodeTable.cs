using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files;

/// <summary>A table of nodes beside the edges, as Gephi and neo4j-admin have them: ids, and perhaps captions and labels.</summary>
internal sealed class NodeTable
{
    private readonly Messages _messages;
    private readonly List<string> _names = [];

    /// <summary>Adds a file's nodes to a graph.</summary>
    public NodeTable(string path, GraphFileOptions options, GraphDraft graph, CancellationToken cancellation)
    {
        using var stream = TextInput.OpenFile(path);
        using var input = new GraphInput(stream, path, options, cancellation) { IsNodeTable = true };
        var sheet = input.Sheet;
        _messages = input.Messages;
        if (sheet.Sample.Count == 0) return;

        int headerRow = sheet.Sample.FindIndex(row => IdColumn(row.Cells) >= 0) is >= 0 and < 20 and var named ? named : sheet.HasHeader ? 0 : -1;
        if (headerRow < 0 && ((options.Caption ?? options.Label) is not null || HeaderRow.StandsOverNumbers(sheet.Sample))) headerRow = 0;
        string[] header = headerRow < 0 ? [] : sheet.Sample[headerRow].Cells;
        if (Headers.Ends(header) is (_, _, false)) throw _messages.Error("this is a table of edges. --nodes takes one with a row for each node.");
        if (IdColumn(header) < 0)
            _messages.Notice($"no column is named id, so the first is read as the ids{(headerRow < 0 ? ", without a header" : "")}.");
        int id = Math.Max(0, IdColumn(header)), label = LabelColumn(header, options.Label);
        int caption = headerRow < 0 ? 1 : CaptionColumn(header, id, label, options.Caption);

        var ids = new NameColumn(graph, input, id, headerRow + 1, headerRow < 0 ? null : Headers.SpaceOf(header[id]));
        int width = headerRow < 0 ? int.MaxValue : sheet.Sample[headerRow].Count;
        for (sheet.Skip(headerRow + 1); sheet.MoveNext();)
        {
            var name = ids.Read(sheet.Row, id, sheet.Line);
            if (name.IsEmpty) throw _messages.Error(sheet.Line, $"a node has no id in column {id + 1}.");
            if (sheet.Row.Filled > width) throw _messages.Error(sheet.Line, sheet.TooManyCells(width));
            if (sheet.IsRepeated(header)) continue;
            _names.Add(name.ToString());
            graph.AddNode(name, Cell(caption), FirstLabelIn(Cell(label)));
        }

        string? Cell(int column) => column < 0 || Cells.IsNull(sheet.Row[column]) ? null : sheet.Row[column].ToString();
    }

    /// <summary>The first of some labels, as neo4j-admin, APOC and lists spell them: <c>A;B</c>, <c>:A:B</c>, <c>["A","B"]</c>.</summary>
    public static string? FirstLabelIn(ReadOnlySpan<char> labels) => labels.IsEmpty
        ? null
        : labels.ToString().Split([';', ':', ',', '[', ']', '"'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .FirstOrDefault();

    /// <summary>Refuses a table whose ids are of another kind than those of the edges.</summary>
    public void CheckAgainst(HashSet<string> ends, Func<string, string> nameOf, bool isOnlyTable)
    {
        int unlisted = ends.Except(_names.Select(nameOf)).Count();
        if (unlisted == 0 || _names.Count == 0) return;
        string fault = $"none of its ids, such as {Wording.Quote(nameOf(_names[0]))}, is an end of an edge, such as {Wording.Quote(ends.First())}.";
        if (unlisted == ends.Count && isOnlyTable) throw _messages.Error($"{fault} Name its column of ids 'id', or like ':ID(Person)'.");
        if (unlisted == ends.Count) _messages.Notice(fault);
        else if (isOnlyTable) _messages.Notice($"it lacks {Wording.Count(unlisted, "node")} of the edges.");
    }

    private static int IdColumn(string[] cells) =>
        Array.FindIndex(cells, cell => cell.Contains(":ID", StringComparison.Ordinal)) is >= 0 and var declared
            ? declared
            : Headers.IndexOfAny(cells, "id", "nodeid", "node", "vertex", "key", "name");

    private int LabelColumn(string[] header, string? wanted)
    {
        if (wanted is not null)
        {
            int given = Headers.IndexOf(header, wanted);
            return given >= 0
                ? given
                : throw _messages.Error($"--label-column {Wording.Quote(wanted)} is no column. It has: {Wording.List(header)}.");
        }

        int declared = Array.FindIndex(header, cell => cell.EndsWith(":LABEL", StringComparison.Ordinal));
        return declared >= 0 ? declared : Headers.IndexOfAny(header, "labels", "kind", "type", "node_type");
    }

    private int CaptionColumn(string[] header, int id, int label, string? wanted)
    {
        // A column of labels names a kind of node, and not the node.
        string[] names = [.. header.Select((cell, column) => column == label ? "" : cell)];
        int column = wanted is null ? Headers.IndexOfAny(names, "label", "name", "title", "caption") : Headers.IndexOf(header, wanted);
        if (column >= 0 || (wanted is null && header.Length == (label < 0 ? 1 : 2))) return column;
        string others = Wording.List(header.Where((_, index) => index != id));
        if (wanted is not null) throw _messages.Error($"--caption {Wording.Quote(wanted)} is no column. It has: {others}.");
        _messages.Notice($"no column is named label, name or title, so there are no captions. Give --caption with one of: {others}.");
        return -1;
    }
}
