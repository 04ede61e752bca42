using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Formats;

/// <summary>Reads rows that each hold a node and then its neighbours, as NetworkX writes them. A colon may follow the node.</summary>
internal sealed class AdjacencyListReader(GraphInput input) : IGraphReader
{
    public bool Recognises()
    {
        var sheet = input.Sheet;
        if (!input.IsShapeOpen || sheet.HasHeader || input.Options.Header == true || sheet.Sample.Count < 3) return false;
        RefuseMetis(sheet);
        bool hasColons = HasColons;
        var rows = sheet.Sample.ConvertAll(row => hasColons ? Split(row.Cells) : row.Cells);
        HashSet<string> heads = [.. rows.Select(cells => cells[0])];
        if (heads.Count < rows.Count || rows.Exists(cells => cells is ["", ..] or [.., ['{', ..]])) return false;
        if (rows.Take(20).Any(EndNames.AreSurelyIn)) return false;
        if (hasColons || sheet.Comments.Any(comment => comment.Contains("adjlist", StringComparison.Ordinal))) return true;

        // In rows of one length a further column could as well be a weight, unless all its values are nodes with rows of their own.
        int widths = rows.Select(cells => cells.Length).Distinct().Count(), widest = rows.Max(cells => cells.Length);
        bool isClosed = sheet.IsSmall && rows.TrueForAll(
            cells => Array.TrueForAll(cells, heads.Contains) && cells.Distinct().Count() == cells.Length);
        return widths == 1 ? isClosed && widest > 3 : widths > 3 || isClosed || (widths == 3 && rows.Exists(cells => cells.Length == 1));
    }

    public void Read(GraphDraft graph)
    {
        var sheet = input.Sheet;
        var skip = input.Options.Header == true ? 1 : 0;
        var hasColons = HasColons;
        var names = new NameColumn(graph, input, 0, skip);
        if (input.Options.Format is null)
            input.Messages.Notice("each row is read as a node and its neighbours. Give --input-format edges if it is not.");
        for (sheet.Skip(skip); sheet.MoveNext();)
        {
            var row = hasColons ? Row.Of(Split(sheet.Row.ToArray())) : sheet.Row;
            var node = names.Read(row, 0, sheet.Line);
            if (node.IsEmpty) graph.Skip(sheet.Line);
            else graph.AddNode(node);
            for (int cell = 1; cell < row.Filled && !node.IsEmpty; cell++)
            {
                if (names.Read(row, cell, sheet.Line) is { IsEmpty: false } neighbour) graph.AddEdge(node, neighbour, null);
                else graph.Skip(sheet.Line);
            }
        }
    }

    private bool HasColons =>
        input.Sheet.Sample.TrueForAll(row => row[0] is [_, .., ':'] || (input.Sheet.Delimiter == ',' && row[0].Split(": ").Length > 1))
        && input.Sheet.Sample.Exists(row => row.Cells.Length != 2 || row[0] is [.., ':']);

    private static string[] Split(string[] cells) =>
        cells[0] is [.. var node, ':']
            ? [node, .. cells[1..].Select(cell => cell.TrimEnd(','))]
            : [.. cells[0].Split(": ", 2, StringSplitOptions.TrimEntries), .. cells[1..]];

    /// <summary>METIS starts with its counts, and then has each node's neighbours without the node itself.</summary>
    private void RefuseMetis(Sheet sheet)
    {
        if (sheet.Delimiter != ' ' || sheet.Sample[0].Cells.Length is not (2 or 3)) return;
        var nodes = Cells.Number(sheet.Sample[0][0]);
        var edges = Cells.Number(sheet.Sample[0][1]);
        var rows = sheet.Sample[1..];
        if (!rows.Exists(row => row.Cells.Length > 3) || rows.Count > nodes) return;
        bool fits = sheet.IsSmall ? rows.Sum(row => row.Cells.Length) == 2 * edges : edges >= nodes && rows.DistinctBy(row => row.Count).Count() > 2;
        if (fits && rows.TrueForAll(row => Array.TrueForAll(row.Cells, cell => Cells.Number(cell) is var node && node >= 1 && node <= nodes))
            && (sheet.IsSmall || rows.DistinctBy(row => row[0]).Count() < rows.Count))
        {
            throw UnreadFormats.Refusal(input.Messages, "METIS", "Number its rows: grep -v '^%' FILE | awk 'NR > 1 {print NR - 1, $0}'");
        }
    }
}
