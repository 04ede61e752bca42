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
        var (from, to, header) = (layout.Source.Index, layout.Target.Index, layout.Header);
        var spaces = SpacesOf(layout);
        var sources = new NameColumn(graph, input, from, layout.Top.Skip, spaces.Source);
        var targets = new NameColumn(graph, input, to, layout.Top.Skip, spaces.Target);
        var weights = new WeightColumn(layout, input);
        var types = TypeColumn.Of(layout, input);
        sheet.Use([from, to, weights.Index, types.Index]);
        graph.GuessedWidth = layout.AreEndsGuessed ? layout.Width : 0;

        bool seemsHeader = layout.Top.IsGuess;
        for (sheet.Skip(layout.Top.Skip); sheet.MoveNext();)
        {
            if (sheet.IsRepeated(header)) continue;
            Add(sheet.Row, sheet.Line);
            if (seemsHeader) seemsHeader = !IsInHeader(sheet.Row[from]) && !IsInHeader(sheet.Row[to]);
        }

        if (seemsHeader) _messages.Notice($"its first row, {Wording.List(header!)}, is read as a header. Give --no-header if it is an edge.");
        else if (layout.Top.IsGuess) Add(Row.Of(header!), sheet.Sample[layout.Top.Skip - 1].Line);
        weights.Finish();

        bool IsInHeader(ReadOnlySpan<char> name) => name.SequenceEqual(header![from]) || name.SequenceEqual(header[to]);

        void Add(Row row, long line)
        {
            if (row.Filled > layout.Width) throw _messages.Error(line, sheet.TooManyCells(layout.Width));
            if (row.Count <= Math.Max(from, to)) throw TooFewCells(layout, row, line);
            var source = sources.Read(row, from, line);
            var target = targets.Read(row, to, line);
            if (source.IsEmpty || target.IsEmpty) graph.Skip(line);
            else graph.AddEdge(source, target, weights.Read(row, line), types.Read(row));
        }
    }

    private (string? Source, string? Target) SpacesOf(Layout layout)
    {
        var (source, target) = (layout.Source.Name, layout.Target.Name);
        var declared = (Source: Headers.SpaceOf(source), Target: Headers.SpaceOf(target));
        if (declared.Source != declared.Target) return (declared.Source ?? "", declared.Target ?? "");

        if (hasTwoSpaces)
        {
            // A first row that may yet prove to be an edge gives no labels.
            bool areKinds = source != target && (!layout.Top.IsGuess || EndNames.In([source, target]).Any());
            return areKinds ? (source, target) : ("left", "right");
        }

        // KONECT's first line names the kind of graph. One id space matters only beside a node table of another.
        bool isKonectBipartite = input.Sheet.Comments is [var first, ..] && first.Split(' ', '\t')[0] == "bip";
        return isKonectBipartite ? ("left", "right") : input.Options.Nodes.Count > 0 ? declared : default;
    }

    private InputException TooFewCells(Layout layout, Row row, long line) => _messages.Error(
        line,
        $"an edge needs two names, in columns {layout.Source} and {layout.Target}, but the row has {Wording.List(row.ToArray())}."
        + (input.Sheet.Delimiter == ' ' ? " If it is a node without edges, give --input-format adjlist." : ""));
}
