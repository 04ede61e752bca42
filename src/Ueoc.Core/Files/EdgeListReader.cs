using Ueoc.Core.Graphs;

namespace Ueoc.Core.Files;

/// <summary>Reads a table with one edge a row.</summary>
internal sealed class EdgeListReader(TextInput text, GraphFileOptions options, IEdgeSink sink)
{
    private const int SampleRows = 100;

    public void Read()
    {
        using var table = new Table(text);
        var sample = new List<(long Line, string[] Cells)>();
        while (sample.Count < SampleRows && table.MoveNext()) sample.Add((table.Line, table.Row.ToArray()));
        if (sample.Count == 0)
        {
            text.Notice("it holds no edges.");
            return;
        }

        var layout = Layout.Of(sample, table, options, text);
        var weights = new WeightParser(text, table.Delimiter == ';' ? ',' : '.');
        string[]? doubted = layout.FirstRowInDoubt
            ?
            [
                sample[layout.Skip].Cells.ElementAtOrDefault(layout.Source) ?? "",
                sample[layout.Skip].Cells.ElementAtOrDefault(layout.Target) ?? "",
            ]
            : null;
        long edges = 0;
        var row = new Row();
        foreach (var (line, cells) in sample.Skip(layout.Skip))
        {
            row.Clear();
            foreach (string cell in cells) row.Add(cell);
            Add(row, line);
        }

        while (table.MoveNext()) Add(table.Row, table.Line);
        weights.Finish();

        // Two names that nothing else refers to, at the very top, are more often column names than an edge.
        if (doubted is not null && edges > 3)
        {
            string doubt = $"cannot tell whether {Wording.List(doubted)} is a header or an edge";
            if (table.Delimiter != ' ') throw text.Error(sample[layout.Skip].Line, $"{doubt}. Give --header or --no-header.");
            text.Notice($"{doubt}, so it is read as an edge. Give --header if it is not.");
        }

        void Add(Row cells, long line)
        {
            ReadOnlySpan<char> source = cells[layout.Source], target = cells[layout.Target];

            // Files that were joined end to end repeat their header.
            if (layout.Header is { } header && source.SequenceEqual(header[layout.Source]) && cells.ToArray().SequenceEqual(header)) return;
            if (source.IsEmpty || target.IsEmpty)
            {
                throw text.Error(
                    line,
                    $"an edge needs two names, in columns {layout.Source + 1} and {layout.Target + 1}, "
                        + $"but the row has {Wording.List(cells.ToArray())}.");
            }

            if (cells.Filled > layout.Width)
            {
                throw text.Error(
                    line,
                    $"the row has {cells.Filled} cells and the table {layout.Width}. "
                        + $"Quote any name that holds {(table.Delimiter == ' ' ? "a space" : "the delimiter")}, or start a comment with '# '.");
            }

            if (Math.Max(source.Length, target.Length) > Limits.NameLength)
                throw text.Error(line, $"a name is longer than the limit of {Limits.NameLength} characters.");
            if (edges++ > 0 && doubted is not null && (IsDoubted(source) || IsDoubted(target))) doubted = null;
            sink.AddEdge(source, target, layout.Weight < 0 ? null : weights.Parse(cells[layout.Weight], line));
        }

        bool IsDoubted(ReadOnlySpan<char> name) => name.SequenceEqual(doubted![0]) || name.SequenceEqual(doubted[1]);
    }
}
