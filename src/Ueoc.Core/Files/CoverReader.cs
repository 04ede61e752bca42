using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files;

/// <summary>Reads a cover as a table of memberships, or as a community a line.</summary>
internal sealed class CoverReader
{
    private static readonly string[] NodeColumns = ["node", "name", "id"], CommunityColumns = ["community", "communityid", "cluster", "group"];

    private readonly Graph _graph;
    private readonly Messages _messages;
    private readonly OrderedDictionary<string, Members> _sets = [];
    private (int Count, string First) _unknown = (0, "");

    private CoverReader(Graph graph, Messages messages)
    {
        _graph = graph;
        _messages = messages;
    }

    /// <summary>Of a tree, this reads the level nearest to 0.</summary>
    public static Cover Read(Graph graph, Stream stream, string name, GraphFileOptions? options, CancellationToken cancellation)
    {
        var saved = ReadSaved(graph, stream, name, options, cancellation);
        var main = saved.At(saved.Nearest(0));
        if (main.Count < saved.Communities.Count)
            options?.Notice?.Invoke($"{name}: it has several levels, of which level {saved.Nearest(0)} is used.");
        return Cover.Of(graph, main.Select(community => community.Nodes));
    }

    /// <summary>Reads a cover of an earlier graph. Communities keep their ids if all are whole numbers, and else count from 1.</summary>
    public static SavedTree ReadSaved(Graph graph, Stream stream, string name, GraphFileOptions? options, CancellationToken cancellation)
    {
        using var input = new GraphInput(stream, name, options ?? new(), cancellation) { IsVerbatim = true };
        var reader = new CoverReader(graph, input.Messages);
        reader.ReadRows(input);

        var (count, first) = reader._unknown;
        if (count > 0 && reader._sets.Values.All(set => set.Strengths.Count == 0))
        {
            throw input.Messages.Error(
                $"none of its names, such as {Wording.Quote(first)}, is a node of the graph. A cover has one community a line, "
                    + "or the columns node and community.");
        }

        if (count > 0) input.Messages.Notice($"ignored {count} names that are not in the graph, such as {Wording.Quote(first)}.");
        long[] ids = [.. reader._sets.Keys.Select(key => Cells.Number(key) is > 0 and < 1e15 and var id && double.IsInteger(id) ? (long)id : 0)];
        bool areIds = !ids.Contains(0) && ids.Distinct().Count() == ids.Length;
        var idOf = reader._sets.Keys.Index().ToDictionary(key => key.Item, key => (long?)(areIds ? ids[key.Index] : key.Index + 1));
        return new SavedTree([.. reader._sets.Select(set => set.Value.As(idOf[set.Key]!.Value, idOf.GetValueOrDefault(set.Value.Parent)))]);
    }

    private static bool IsOfCover(string column) =>
        Headers.IndexOfAny([column], [.. NodeColumns, .. CommunityColumns, "strength", "primary", "level", "parent", "pinned"]) == 0;

    private static (int Node, int Community)? Columns(string[] cells)
    {
        var found = (Headers.IndexOfAny(cells, NodeColumns), Headers.IndexOfAny(cells, CommunityColumns));
        return cells.Length <= 12 && found is ( >= 0, >= 0) ? found : null;
    }

    private void ReadRows(GraphInput input)
    {
        if (input.Container is null) input.Text.MaxLineLength = Limits.CoverLineLength;
        var opening = input.Opening;
        if (input.Container is null && BeginsWithNodes(opening))
        {
            ReadLines(input.Text);
            return;
        }

        var delimiter = Dialect.DelimiterOf(input.Opening);
        if (opening is ['[', .. var rest] && rest.TrimStart() is ['{', ..])
            throw _messages.Error("this is a JSON array. Write one object a line, without the brackets and commas.");
        if (opening.StartsWith("<?xml", StringComparison.Ordinal)) throw _messages.Error("memberships are not read from XML. Write them as CSV too.");
        if (input.Container is not null || input.IsJsonLines || opening.Split(['\r', '\n'], 21).Take(20).Any(IsHeader)) ReadTable(input.Sheet);
        else ReadLines(input.Text);

        bool IsHeader(string line) => Columns(Table.Split(line, delimiter)) is not null;
    }

    /// <summary>Whether the first line is mostly of the graph's nodes. It is then a community, whatever else it looks like.</summary>
    private bool BeginsWithNodes(string opening)
    {
        var row = new Row { IsVerbatim = true };
        int end = opening.AsSpan().IndexOfAny('\r', '\n');
        if (!row.TrySplitAtBlanks(end < 0 ? opening : opening.AsSpan(0, end), isEdge: false)) return false;
        return 2 * Enumerable.Range(0, row.Count).Count(cell => _graph.IndexOf(row[cell].ToString()) >= 0) > row.Count;
    }

    private void ReadTable(Sheet table)
    {
        (int Node, int Community)? columns = null;
        if (table.HasHeader) table.Use([.. Enumerable.Range(0, table.Sample[0].Count).Where(column => IsOfCover(table.Sample[0][column]))]);
        while (columns is null && table.MoveNext()) columns = Columns(table.Row.ToArray());
        string[] header = columns is not null ? table.Row.ToArray() : throw _messages.Error("it needs the columns node and community.");
        int strength = Headers.IndexOf(header, "strength");
        int primary = Headers.IndexOf(header, "primary");
        int level = Headers.IndexOf(header, "level");
        int parent = Headers.IndexOf(header, "parent");
        int pinned = Headers.IndexOf(header, "pinned");
        int group = Headers.IndexOf(header, "group");
        while (columns is var (node, community) && table.MoveNext())
        {
            if ((table.Row[node].IsEmpty && _graph.IndexOf("") < 0) || table.Row[community].IsEmpty)
                throw _messages.Error(table.Line, "a membership needs a node and a community.");
            var set = Add(NodeIn(table, node), Cell(community).Trim(), Cell(strength), Cell(primary), Cell(pinned));
            if (group != community && Cell(group) != "") set.Group = Cell(group);
            if (level >= 0 && parent >= 0) Place(set, Cell(level), Cell(parent), table.Line);
        }

        string Cell(int column) => table.Text(column) ?? "";
    }

    // Another program's file, or an earlier release's, has names with an apostrophe as they are.
    private string NodeIn(Sheet table, int column)
    {
        string name = table.Text(column) ?? "", cell = table.Row[column].ToString();
        return name != cell && _graph.IndexOf(name) < 0 && _graph.IndexOf(cell) >= 0 ? cell : name;
    }

    private void ReadLines(TextInput text)
    {
        var row = new Row { IsVerbatim = true };
        while (text.TryReadLine(out var line))
        {
            if (line.TrimStart() is [var mark and ('#' or '%'), ' ', ..] && _graph.IndexOf($"{mark}") < 0) continue;
            if (!row.TrySplitAtBlanks(line, isEdge: false)) throw _messages.Error(text.Line, "a quote is not closed.");
            string community = $"{_sets.Count + 1}";
            for (int cell = 0; cell < row.Count; cell++) Add(row[cell].ToString(), community);
        }
    }

    private void Place(Members set, string level, string parent, long line)
    {
        if (Cells.Number(level) is not (> -1e9 and < 1e9 and var number) || !double.IsInteger(number))
            throw _messages.Error(line, $"the level {Wording.Quote(level)} is not a whole number.");
        if (set.Level is { } earlier && earlier != number) throw _messages.Error(line, "a community is at two levels. Give each an id of its own.");
        set.Level = (int)number;
        set.Parent = parent;
    }

    private Members Add(string name, string community, string? strength = null, string? primary = null, string? pinned = null)
    {
        // A table of edges gives its names without blanks at their ends, and with one kind of line break.
        int node = _graph.IndexOf(name);
        if (node < 0) node = _graph.IndexOf(name.Trim().ReplaceLineEndings("\n"));
        if (!_sets.TryGetValue(community, out var set)) _sets[community] = set = new Members();
        if (node >= 0)
        {
            set.Strengths[node] = Cells.Number(strength);
            if (Cells.Flag(primary) is { } isPrimary) set.IsPrimary[node] = isPrimary;
            if (Cells.Flag(pinned) == true && _graph.IsMember(node)) set.Pinned.Add(node);
            return set;
        }

        _unknown = (_unknown.Count + 1, _unknown.Count == 0 ? name : _unknown.First);
        set.Departed.Add(new NodeName(name));
        return set;
    }

    private sealed class Members
    {
        public Dictionary<int, double> Strengths { get; } = [];

        public Dictionary<int, bool> IsPrimary { get; } = [];

        public SortedSet<int> Pinned { get; } = [];

        public string? Group { get; set; }

        public HashSet<NodeName> Departed { get; } = [];

        public int? Level { get; set; }

        public string Parent { get; set; } = "";

        public SavedCommunity As(long id, long? parent)
        {
            int[] nodes = [.. Strengths.Keys.Order()];
            double[]? strengths = Strengths.ContainsValue(double.NaN) ? null : Array.ConvertAll(nodes, node => Strengths[node]);
            return new SavedCommunity(id, nodes, nodes.Length + Departed.Count, strengths)
            {
                Departed = Departed,
                Primaries = IsPrimary.Count == 0 ? null : Array.FindAll(nodes, IsPrimary.GetValueOrDefault),
                Guide = new Guide { Group = Group, Pinned = [.. Pinned] },
                Level = Level,
                Parent = parent,
            };
        }
    }
}
