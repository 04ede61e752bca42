using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files;

/// <summary>A table of nodes beside the edges, as Gephi and neo4j-admin have them: ids, and perhaps captions and labels.</summary>
internal sealed class NodeTable
{
    private readonly Messages _messages;
    private readonly List<string> _names = [];

    /// <summary>Adds a file's nodes to a graph whose edges have these ends.</summary>
    public NodeTable(string path, GraphFileOptions options, GraphDraft graph, string[] ends, CancellationToken cancellation)
    {
        using var stream = TextInput.OpenFile(path);
        using var input = new GraphInput(stream, path, options, cancellation) { IsNodeTable = true };
        var sheet = input.Sheet;
        _messages = input.Messages;
        if (sheet.Sample.Count == 0) return;

        var columns = new NodeColumns(input, ends);
        var (header, id) = (columns.Header, columns.Id);
        sheet.Use([id, columns.Label, columns.Caption]);
        var ids = new NameColumn(graph, input, id, columns.Skip, Headers.SpaceOf(header.ElementAtOrDefault(id) ?? ""));
        int width = columns.Skip == 0 ? int.MaxValue : sheet.Sample[columns.Skip - 1].Count;
        for (sheet.Skip(columns.Skip); sheet.MoveNext();)
        {
            var name = ids.Read(sheet.Row, id, sheet.Line);
            if (name.IsEmpty) throw _messages.Error(sheet.Line, $"a node has no id in column {id + 1}.");
            if (sheet.Row.Filled > width) throw _messages.Error(sheet.Line, sheet.TooManyCells(width));
            if (sheet.IsRepeated(header)) continue;
            _names.Add(name.ToString());
            graph.AddNode(name, Cell(columns.Caption), LabelsIn(Cell(columns.Label)));
        }

        string? Cell(int column) => column < 0 || Cells.IsNull(sheet.Row[column]) ? null : sheet.Row[column].ToString();
    }

    /// <summary>Labels as neo4j-admin, APOC and lists spell them: <c>A;B</c>, <c>:A:B</c>, <c>["A","B"]</c>, <c>['A', 'B']</c>.</summary>
    public static string[] LabelsIn(ReadOnlySpan<char> labels) =>
    [
        .. labels.ToString().Split([';', ':', ',', '[', ']', '(', ')', '"'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(label => label is ['\'', _, .., '\''] ? label[1..^1] : label),
    ];

    /// <summary>Refuses a table whose ids are of another kind than those of the edges.</summary>
    public void CheckAgainst(HashSet<string> ends, Func<string, string> nameOf, bool isOnlyTable)
    {
        int unlisted = ends.Except(_names.Select(nameOf)).Count();
        if (unlisted == 0 || _names.Count == 0) return;
        string fault = $"none of its ids, such as {Wording.Quote(nameOf(_names[0]))}, is an end of an edge, such as {Wording.Quote(ends.First())}.";
        if (unlisted == ends.Count && isOnlyTable)
            throw _messages.Error($"{fault} Give --node-id with its column of ids, or name that like ':ID(Person)'.");
        if (unlisted == ends.Count) _messages.Notice(fault);
        else if (isOnlyTable) _messages.Notice($"it lacks {Wording.Count(unlisted, "node")} of the edges.");
    }
}
