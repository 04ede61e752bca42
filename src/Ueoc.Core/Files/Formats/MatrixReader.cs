using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Formats;

/// <summary>
/// Reads an adjacency matrix, with or without the names of its rows and columns. One whose rows and columns name different things
/// joins the two kinds.
/// </summary>
internal sealed class MatrixReader(GraphInput input) : IGraphReader
{
    private readonly Messages _messages = input.Messages;
    private readonly List<(int Row, int Column, double Weight)> _entries = [];

    public bool Recognises() => input.IsShapeOpen && MatrixShape.Of(input) is { IsLikely: true };

    public void Read(GraphDraft graph)
    {
        var shape = MatrixShape.Of(input) ?? throw _messages.Error("this is no matrix: apart from its names, each cell must be a number.");
        var rows = ReadEntries(shape);
        string[] numbers = [.. Enumerable.Range(1, shape.Columns).Select(number => $"{number}")], columns = shape.ColumnNames ?? numbers;
        bool isNamedTwice = shape is { HasRowNames: true, ColumnNames: not null };
        if (columns.Concat(rows).Any(name => name.Length > Limits.NameLength)) throw _messages.NameTooLong(1);
        if ((Repeated(columns) ?? Repeated(rows)) is { } twice)
            throw _messages.Error($"the matrix names {Wording.Quote(twice)} twice. Give each a name of its own.");

        if (isNamedTwice && !rows.Except(columns).Any() && rows.Count == columns.Length) AddSquare(graph, ByName(rows, columns));
        else if (rows.Count == columns.Length && (!isNamedTwice || IsSymmetric())) AddSquare(graph, shape.HasRowNames ? [.. rows] : columns);
        else if ((isNamedTwice && rows.Except(columns).Any() && columns.Except(rows).Any()) || input.Options.Format is not null)
            AddTwoKinds(graph, rows, columns);
        else throw NotSquare(rows.Count, columns.Length);
    }

    private InputException NotSquare(int rows, int columns) => _messages.Error(
        $"this looks like a matrix, but it has {rows} rows and {columns} columns. "
        + "If it is whole, and they are different things, give --input-format matrix.");

    private static string? Repeated(IEnumerable<string> names) => names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key;

    /// <summary>Returns the names of the rows, or their numbers.</summary>
    private List<string> ReadEntries(MatrixShape shape)
    {
        var sheet = input.Sheet;
        var rows = new List<string>();
        var first = shape.HasRowNames ? 1 : 0;
        var weights = new WeightParser(_messages, input.Options.Rules, sheet.DecimalMark);
        for (sheet.Skip(shape.Skip); sheet.MoveNext();)
        {
            var row = sheet.Row;
            if (row.Filled > first + shape.Columns) throw _messages.Error(sheet.Line, sheet.TooManyCells(first + shape.Columns));
            if (row.Count < first + shape.Columns && row.Count < rows.Count + first)
                throw _messages.Error(sheet.Line, "the row is too short for the matrix.");
            if (shape.HasRowNames && row[0].IsEmpty) throw _messages.Error(sheet.Line, "the row has no name.");
            for (int cell = first; cell < row.Filled; cell++)
            {
                if (row[cell] is "0" || MatrixShape.IsBlank(row[cell])) continue;
                double weight = input.Options.Unweighted && Cells.Number(row[cell]) is var value and not double.NaN
                    ? Math.Abs(Math.Sign(value))
                    : weights.Parse(row[cell], sheet.Line);
                if (weight > 0) _entries.Add((rows.Count, cell - first, weight));
            }

            rows.Add(shape.HasRowNames ? row[0].ToString() : $"{rows.Count + 1}");
        }

        weights.Finish();
        return rows;
    }

    /// <summary>Puts the columns in the order of the rows.</summary>
    private string[] ByName(List<string> rows, string[] columns)
    {
        var placeOf = rows.Index().ToDictionary(row => row.Item, row => row.Index);
        for (int index = 0; index < _entries.Count; index++)
            _entries[index] = _entries[index] with { Column = placeOf[columns[_entries[index].Column]] };
        _entries.Sort();
        return [.. rows];
    }

    private bool IsSymmetric() => _entries.TrueForAll(entry => _entries.BinarySearch((entry.Column, entry.Row, entry.Weight)) >= 0);

    private void AddSquare(GraphDraft graph, string[] names)
    {
        _entries.RemoveAll(entry => entry.Row == entry.Column);
        if (IsSymmetric()) _entries.RemoveAll(entry => entry.Row > entry.Column);
        Add(graph, names, names, $"an adjacency matrix of {Wording.Count(names.Length, "node")}");
    }

    private void AddTwoKinds(GraphDraft graph, List<string> rows, string[] columns) => Add(
        graph,
        [.. rows.Select(name => graph.InSpace("row", name))],
        Array.ConvertAll(columns, name => graph.InSpace("column", name)),
        $"a matrix that joins {rows.Count} nodes in its rows to {columns.Length} others in its columns");

    private void Add(GraphDraft graph, string[] rows, string[] columns, string kind)
    {
        bool isWeighted = _entries.Exists(entry => entry.Weight != 1);
        _messages.Notice(
            $"it is read as {kind}{(isWeighted ? ", with its numbers as weights" : "")}. Give --input-format edges if it is a list of edges.");
        foreach (string name in rows.Concat(columns)) graph.AddNode(name);
        foreach (var (row, column, weight) in _entries) graph.AddEdge(rows[row], columns[column], isWeighted ? weight : null);
    }
}
