using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Formats;

/// <summary>Reads Cytoscape's SIF, and triples without a header: a node, a relation and any number of targets, or a node alone.</summary>
internal sealed class SifReader(GraphInput input) : IGraphReader
{
    public bool Recognises()
    {
        var rows = input.Sheet.Sample;
        if (!input.IsShapeOpen || rows.Exists(row => row.Count == 2) || rows is [{ Cells: ["", ..] }, ..]) return false;

        // Rows that all have the same further columns are an edge list's, and so are triples under a header in a comment.
        bool isTable = rows is [{ Count: var width }, ..] && (width > 3 || input.Sheet.Comments.Count > 0)
            && rows.TrueForAll(row => row.Count == width);
        return !isTable && Triples.HaveRelationInMiddle(rows) && !HasHeader;
    }

    public void Read(GraphDraft graph)
    {
        var sheet = input.Sheet;
        var skip = HasHeader ? HeaderRow.Of(input).Skip : 0;
        NameColumn sources = new(graph, input, 0, skip), targets = new(graph, input, 2, skip);
        var types = new TypeColumn(1);
        if (input.Options.Format is null) input.Messages.Notice("column 2 is read as the relation. Give --source and --target if it is not.");
        for (sheet.Skip(skip); sheet.MoveNext();)
        {
            var row = sheet.Row;
            var line = sheet.Line;
            if (row is { Filled: 2, Count: 2 }) throw input.Messages.Error(line, $"the relation {Wording.Quote(row[1])} has no target.");
            var source = sources.Read(row, 0, line);
            if (row.Filled == 1 && !source.IsEmpty) graph.AddNode(source);
            for (int cell = 2; row.Filled > 1 && cell < Math.Max(3, row.Filled); cell++)
            {
                var target = targets.Read(row, cell, line);
                if (source.IsEmpty || target.IsEmpty) graph.Skip(line);
                else graph.AddEdge(source, target, null, types.Read(row));
            }
        }
    }

    /// <summary>Rows of several lengths have no header, unless it is a plain one.</summary>
    private bool HasHeader => input.Sheet.Sample.Count > 0 && HeaderRow.Of(input) is { Names: not null, Skip: > 0 } top
        && (!top.IsGuess || input.Sheet.Sample.Skip(top.Skip).All(row => row.Count == top.Names.Length));
}
