using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Formats;

/// <summary>Reads a table with one edge a row.</summary>
/// <param name="input">The file.</param>
/// <param name="hasTwoSpaces">Whether the two ends count separately, even if the file does not say so.</param>
internal sealed class EdgeListReader(GraphInput input, bool hasTwoSpaces) : IGraphReader
{
    private readonly Messages _messages = input.Messages;

    public bool Recognises() => true;

    public void Read(GraphDraft graph)
    {
        var sheet = input.Sheet;
        if (sheet.Sample.Count == 0)
        {
            _messages.Notice("it holds no edges.");
            return;
        }

        var layout = new Layout(input);
        var skip = layout.Top.Skip;
        var weights = new WeightColumn(layout, input);
        var types = TypeColumn.Of(layout, input);
        sheet.Use([layout.Source, layout.Target, weights.Column, types.Column]);
        var spaces = SpacesOf(layout);
        NameColumn sources = new(graph, input, layout.Source, skip, spaces.Source), targets = new(graph, input, layout.Target, skip, spaces.Target);
        string[]? doubted = layout.Top.IsInDoubt ? [layout.Data[0][layout.Source], layout.Data[0][layout.Target]] : null;
        long edges = 0;
        for (sheet.Skip(skip); sheet.MoveNext();)
        {
            var row = sheet.Row;
            var line = sheet.Line;
            if (sheet.IsRepeated(layout.Header)) continue;
            if (row.Filled > layout.Width) throw _messages.Error(line, sheet.TooManyCells(layout.Width));
            if (row.Count <= Math.Max(layout.Source, layout.Target)) throw TooFewCells(layout, row, line);
            ReadOnlySpan<char> source = sources.Read(row, layout.Source, line), target = targets.Read(row, layout.Target, line);
            if (source.IsEmpty || target.IsEmpty) graph.Skip(line);
            else graph.AddEdge(source, target, weights.Read(row, line), types.Read(row));
            if (edges++ > 0 && doubted is not null && (IsDoubted(row[layout.Source]) || IsDoubted(row[layout.Target]))) doubted = null;
        }

        weights.Finish();

        // Two names that nothing else refers to, at the very top, are more often column names than an edge.
        if (doubted is null || edges <= 3) return;
        string doubt = $"cannot tell whether {Wording.List(doubted)} is a header or an edge";
        if (sheet.Delimiter != ' ') throw _messages.Error(layout.Data[0].Line, $"{doubt}. Give --header or --no-header.");
        _messages.Notice($"{doubt}, so it is read as an edge. Give --header if it is not.");

        bool IsDoubted(ReadOnlySpan<char> name) => name.SequenceEqual(doubted![0]) || name.SequenceEqual(doubted[1]);
    }

    private (string? Source, string? Target) SpacesOf(Layout layout)
    {
        var source = layout.Header?.ElementAtOrDefault(layout.Source);
        var target = layout.Header?.ElementAtOrDefault(layout.Target);
        var declared = (Source: Headers.SpaceOf(source ?? ""), Target: Headers.SpaceOf(target ?? ""));
        if (declared.Source != declared.Target) return (declared.Source ?? "", declared.Target ?? "");
        if (hasTwoSpaces) return source == target ? ("left", "right") : (source, target);

        // KONECT's first line names the kind of graph. One id space matters only beside a node table of another.
        bool isKonectBipartite = input.Sheet.Comments is [var first, ..] && first.Split(' ', '\t')[0] == "bip";
        return isKonectBipartite ? ("left", "right") : input.Options.Nodes.Count > 0 ? declared : default;
    }

    private InputException TooFewCells(Layout layout, Row row, long line) => _messages.Error(
        line,
        $"an edge needs two names, in columns {layout.Source + 1} and {layout.Target + 1}, but the row has {Wording.List(row.ToArray())}."
        + (input.Sheet.Delimiter == ' ' ? " If it is a node without edges, give --input-format adjlist." : ""));
}
