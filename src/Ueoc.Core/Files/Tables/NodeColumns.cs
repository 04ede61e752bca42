namespace Ueoc.Core.Files.Tables;

/// <summary>Chooses the columns of a table of nodes: its ids by the values that the edges use, and its labels and captions by name.</summary>
internal sealed class NodeColumns
{
    private readonly GraphInput _input;
    private readonly Messages _messages;

    /// <param name="input">The table.</param>
    /// <param name="ends">The names that the edges have.</param>
    /// <param name="reopen">Opens the file again, if that can be done.</param>
    public NodeColumns(GraphInput input, string[] ends, Func<Stream>? reopen)
    {
        _input = input;
        _messages = input.Messages;
        HeaderRow = FindHeader();
        Header = HeaderRow < 0 ? [] : input.Sheet.Sample[HeaderRow].Cells;
        if (EndNames.AreSurelyIn(Header)) throw _messages.Error("this is a table of edges. --nodes takes one with a row for each node.");

        Id = input.Options.NodeId is { } wanted ? Given(wanted, "--node-id")
            : DeclaredId(Header) is >= 0 and var declared ? declared
            : UsedId(ends, reopen);
        Label = input.Options.Label is { } label ? Given(label, "--label-column") : LabelByName();
        Caption = HeaderRow < 0 ? (Id == 0 ? 1 : 0) : CaptionByName();
    }

    /// <summary>The header's place in the sample, or -1.</summary>
    public int HeaderRow { get; }

    public string[] Header { get; }

    public int Id { get; }

    /// <summary>Or -1.</summary>
    public int Label { get; }

    /// <summary>Or -1.</summary>
    public int Caption { get; }

    private static int DeclaredId(string[] cells) => Array.FindIndex(cells, cell => cell.Contains(":ID", StringComparison.Ordinal));

    private static int IdByName(string[] cells) =>
        DeclaredId(cells) is >= 0 and var declared ? declared : Headers.IndexOfAny(cells, "id", "nodeid", "node", "vertex", "key", "name");

    private int FindHeader()
    {
        var (sheet, options) = (_input.Sheet, _input.Options);
        if (sheet.HasHeader) return 0;
        string? wanted = options.NodeId is { } id && !id.All(char.IsAsciiDigit) ? id : null;
        int named = sheet.Sample.FindIndex(row => (wanted is null ? IdByName(row.Cells) : Headers.IndexOf(row.Cells, wanted)) >= 0);
        if (named is >= 0 and < 20) return named;
        bool namesAColumn = (options.Caption ?? options.Label ?? wanted) is not null
            || Headers.IndexOfAny(sheet.Sample[0].Cells, "title", "label", "caption") >= 0;
        return namesAColumn || Tables.HeaderRow.StandsOverNumbers(sheet.Sample[0].Cells, sheet.Sample[1..]) ? 0 : -1;
    }

    private int Given(string wanted, string flag) => Layout.Find(Header, wanted, _input.Sheet.Sample.Max(row => row.Count)) is >= 0 and var column
        ? column
        : throw _messages.Error($"{flag} {Wording.Quote(wanted)} is no column. It has: {Wording.List(Header)}.");

    /// <summary>The column named like ids, or else the first, unless another has clearly more of the edges' ends.</summary>
    private int UsedId(string[] ends, Func<Stream>? reopen)
    {
        HashSet<string> names = [.. ends.Select(end => NodeName.Unpack(end).Name)];
        var rows = _input.Sheet.Sample[(HeaderRow + 1)..];
        int usual = Math.Max(0, IdByName(Header));
        var found = Enumerable.Range(0, Math.Max(usual + 1, rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max()))
            .ToDictionary(column => column, column => rows.Select(row => row[column]).Where(names.Contains).ToHashSet());

        // The first rows may be of nodes without edges, so only the whole table can overrule a name.
        found = found.Where(column => column.Key == usual || column.Value.Count > found[usual].Count).ToDictionary();
        if (found.Count > 1 && !_input.Sheet.IsSmall && reopen is not null) AddAllRows(found, names, reopen);
        var (best, used) = found.MaxBy(column => column.Value.Count);
        if (10 * used.Count > 11 * found[usual].Count)
        {
            string name = Header.ElementAtOrDefault(best) is { Length: > 0 } own ? Wording.Quote(own) : $"{best + 1}";
            _messages.Notice($"column {name} is read as the ids, since the edges use its values. --node-id takes another.");
            return best;
        }

        if (IdByName(Header) < 0)
            _messages.Notice($"no column is named id, so the first is read as the ids{(HeaderRow < 0 ? ", without a header" : "")}.");
        return usual;
    }

    private void AddAllRows(Dictionary<int, HashSet<string>> found, HashSet<string> names, Func<Stream> reopen)
    {
        using var stream = reopen();
        using var again = new GraphInput(stream, _messages.Name, _input.Options with { Notice = null }, _input.Cancellation) { IsNodeTable = true };
        var lookup = names.GetAlternateLookup<ReadOnlySpan<char>>();
        again.Sheet.Use([.. found.Keys]);
        for (again.Sheet.Skip(HeaderRow + 1); again.Sheet.MoveNext();)
        {
            foreach (var (column, used) in found)
            {
                if (lookup.TryGetValue(again.Sheet.Row[column], out string? name)) used.Add(name);
            }
        }
    }

    private int LabelByName() => Array.FindIndex(Header, cell => cell.EndsWith(":LABEL", StringComparison.Ordinal)) is >= 0 and var declared
        ? declared
        : Headers.IndexOfAny(Header, "labels", "kind", "type", "node_type");

    private int CaptionByName()
    {
        // A column of labels names a kind of node, and not the node.
        string? wanted = _input.Options.Caption;
        string[] names = [.. Header.Select((cell, column) => column == Label ? "" : cell)];
        int column = wanted is null ? Headers.IndexOfAny(names, "label", "name", "title", "caption") : Headers.IndexOf(Header, wanted);
        if (column >= 0 || (wanted is null && Header.Length == (Label < 0 ? 1 : 2))) return column;

        string others = Wording.List(Header.Where((_, index) => index != Id));
        if (wanted is not null) throw _messages.Error($"--caption {Wording.Quote(wanted)} is no column. It has: {others}.");
        _messages.Notice($"no column is named label, name or title, so there are no captions. Give --caption with one of: {others}.");
        return -1;
    }
}
