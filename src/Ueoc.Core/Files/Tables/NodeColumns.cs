namespace Ueoc.Core.Files.Tables;

/// <summary>Chooses the columns of a table of nodes: its ids by the values that the edges use, and its labels and captions by name.</summary>
internal sealed class NodeColumns
{
    private readonly GraphInput _input;
    private readonly Messages _messages;

    /// <param name="input">The table.</param>
    /// <param name="ends">The names that the edges have.</param>
    public NodeColumns(GraphInput input, string[] ends)
    {
        _input = input;
        _messages = input.Messages;
        Skip = FindHeader() + 1;
        Header = Skip == 0 ? [] : input.Sheet.Sample[Skip - 1].Cells;
        if (EndNames.AreSurelyIn(Header)) throw _messages.Error("this is a table of edges. --nodes takes one with a row for each node.");

        Id = Flagged(input.Options.NodeId, "--node-id") ?? Marked(Header, ":ID") ?? UsedId(ends);
        Label = Flagged(input.Options.Label, "--label-column") ?? Marked(Header, ":LABEL")
            ?? Headers.IndexOfAny(Header, "labels", "kind", "type", "node_type");
        Caption = Skip == 0 ? (Id == 0 ? 1 : 0) : Flagged(input.Options.Caption, "--caption") ?? CaptionByName();
    }

    /// <summary>The rows above the nodes.</summary>
    public int Skip { get; }

    public string[] Header { get; }

    public int Id { get; }

    /// <summary>Or -1.</summary>
    public int Label { get; }

    /// <summary>Or -1.</summary>
    public int Caption { get; }

    /// <summary>The column with one of neo4j-admin's marks.</summary>
    private static int? Marked(string[] cells, string mark) =>
        Array.FindIndex(cells, cell => cell.Contains(mark, StringComparison.Ordinal)) is >= 0 and var column ? column : null;

    private static int IdByName(string[] cells) => Marked(cells, ":ID") ?? Headers.IndexOfAny(cells, "id", "nodeid", "node", "vertex", "key", "name");

    private int FindHeader()
    {
        var (rows, options) = (_input.Sheet.Sample, _input.Options);
        if (_input.Sheet.HasHeader) return 0;
        string? wanted = options.NodeId is { } id && !id.All(char.IsAsciiDigit) ? id : null;
        int named = rows.FindIndex(row => (wanted is null ? IdByName(row.Cells) : Headers.IndexOf(row.Cells, wanted)) >= 0);
        if (named is >= 0 and < 20) return named;
        bool isFlagged = (options.Caption ?? options.Label ?? wanted) is not null;
        bool namesCaptions = Headers.IndexOfAny(rows[0].Cells, "title", "label", "caption") >= 0;
        return isFlagged || namesCaptions || HeaderRow.StandsOverNumbers(rows[0].Cells, rows[1..]) ? 0 : -1;
    }

    private int? Flagged(string? wanted, string flag) =>
        wanted is null ? null : Headers.Flagged(Header, _input.Sheet.Sample.Max(row => row.Count), wanted, flag, _messages);

    /// <summary>The column named like ids, or else the first, unless another has clearly more of the edges' ends.</summary>
    private int UsedId(string[] ends)
    {
        HashSet<string> names = [.. ends.Select(end => NodeName.Unpack(end).Name)];
        var sheet = _input.Sheet;
        int usual = Math.Max(0, IdByName(Header));
        var columns = Enumerable.Range(0, sheet.Sample.Max(row => row.Count)).Prepend(usual);

        // The first rows may be of nodes without edges, so only the whole table can overrule a name.
        if (columns.MaxBy(EndsIn) != usual) sheet.SampleAll();
        int best = columns.MaxBy(EndsIn);
        if (10 * EndsIn(best) > 11 * EndsIn(usual))
        {
            var column = new Column(best, Header.ElementAtOrDefault(best), sheet.Sample);
            _messages.Notice($"column {column} is read as the ids, since the edges use its values. --node-id takes another.");
            return best;
        }

        if (IdByName(Header) < 0) _messages.Notice($"no column is named id, so the first is the ids{(Skip == 0 ? ", without a header" : "")}.");
        return usual;

        int EndsIn(int column) => sheet.Sample.Skip(Skip).Select(row => row[column]).Where(names.Contains).Distinct().Count();
    }

    private int CaptionByName()
    {
        // A column of labels names a kind of node, and not the node.
        int column = Headers.IndexOfAny([.. Header.Select((cell, column) => column == Label ? "" : cell)], "label", "name", "title", "caption");
        if (column >= 0 || Header.Length == (Label < 0 ? 1 : 2)) return column;
        string others = Wording.List(Header.Where((_, index) => index != Id));
        _messages.Notice($"no column is named label, name or title, so there are no captions. Give --caption with one of: {others}.");
        return -1;
    }
}
