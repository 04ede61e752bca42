using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Formats;

/// <summary>
/// Reads Matrix Market: a banner, the sizes, and entries by coordinate or column by column. An oblong matrix joins two kinds of node.
/// </summary>
internal sealed class MatrixMarketReader(GraphInput input) : IGraphReader
{
    private readonly Messages _messages = input.Messages;
    private readonly Row _row = new();

    public bool Recognises() =>
        input.Opening is ['%', ..] && input.Opening.AsSpan().TrimStart("% ").StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    public void Read(GraphDraft graph)
    {
        var text = input.Text;
        string[] banner = Recognises() ? input.Opening.Split('\r', '\n')[0].ToLowerInvariant().Split(' ', '\t') : [];
        bool isArray = banner.Contains("array"), isTriangle = banner.Any(word => word is "symmetric" or "skew-symmetric" or "hermitian");
        if (banner.Contains("complex") && !input.Options.Unweighted) throw _messages.Error("complex numbers are no weights. Give --unweighted.");
        if (!MoveNext() || _row.Count != (isArray ? 2 : 3))
            throw _messages.Error(text.Line, "the sizes must follow the banner: rows, columns and entries.");
        var rows = Integer(0, 0, int.MaxValue);
        var columns = Integer(1, 0, int.MaxValue);
        int belowDiagonal = banner.Contains("skew-symmetric") ? 1 : 0;
        long expected = !isArray
            ? Integer(2, 0, long.MaxValue)
            : isTriangle ? (rows - belowDiagonal) * (rows - belowDiagonal + 1) / 2 : rows * columns;

        bool mayHaveWeights = !input.Options.Unweighted && !banner.Contains("pattern");
        var weights = new WeightParser(_messages, input.Options.Rules, '.');
        long entries = 0, row = isTriangle ? belowDiagonal : 0, column = 1;
        for (int value = isArray ? 0 : 2; MoveNext(); entries++)
        {
            if (entries == expected) throw _messages.Error(text.Line, $"there are more entries than the {expected} that were declared.");
            if (!isArray) (row, column) = (Integer(0, 1, rows), Integer(1, 1, columns));
            else if (++row > rows) (row, column) = (isTriangle ? column + 1 + belowDiagonal : 1, column + 1);
            if ((row == column && rows == columns) || (isArray && Cells.Number(_row[0]) == 0)) continue;
            bool isWeighted = mayHaveWeights && (banner.Length > 0 || _row.Count > value);
            graph.AddEdge(Name("row", row), Name("column", column), isWeighted ? weights.Parse(_row[value], text.Line) : null);
        }

        weights.Finish();
        if (entries < expected) throw _messages.Error(text.Line, $"it ends after {entries} of its {expected} entries. Is the file complete?");
        Limits.CheckUnlisted((rows == columns ? rows : rows + columns) - (2 * entries), _messages);
        for (long node = 1; node <= rows; node++) graph.AddNode(Name("row", node));
        for (long node = 1; node <= columns && rows != columns; node++) graph.AddNode(Name("column", node));

        string Name(string space, long node) => rows == columns ? $"{node}" : graph.InSpace(space, $"{node}");
    }

    private bool MoveNext()
    {
        while (input.Text.TryReadLine(out var line))
        {
            if (line.TrimStart() is [] or ['%', ..]) continue;
            return _row.TrySplitAtBlanks(line, isEdge: false) ? true : throw _messages.Error(input.Text.Line, "a quote is not closed.");
        }

        return false;
    }

    private long Integer(int cell, long least, long most) => Limits.Integer(_row[cell], least, most, _messages, input.Text.Line);
}
