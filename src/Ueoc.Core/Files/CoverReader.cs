using System.Globalization;
using System.Text.Json;
using Ueoc.Core.Steady;

namespace Ueoc.Core.Files;

/// <summary>Reads a cover in any of the formats that <see cref="CoverWriter"/> writes.</summary>
internal sealed class CoverReader
{
    private static readonly string[] NodeColumns = ["node", "name", "id"], CommunityColumns = ["community", "communityid", "cluster", "group"];

    private readonly Graph _graph;
    private readonly TextInput _text;
    private readonly OrderedDictionary<string, Members> _sets = [];
    private (int Count, string First) _unknown = (0, "");

    private CoverReader(Graph graph, TextInput text) => (_graph, _text) = (graph, text);

    /// <summary>Of a tree, this reads the level nearest to 0.</summary>
    public static Cover Read(Graph graph, Stream stream, string name, Action<string>? notice, CancellationToken cancellation)
    {
        var past = ReadPast(graph, stream, name, notice, cancellation);
        var main = past.At(past.Nearest(0)).Communities;
        if (main.Count < past.Communities.Count) notice?.Invoke($"{name}: it has several levels, of which level {past.Nearest(0)} is used.");
        return Cover.Of(graph, main.Select(community => community.Nodes));
    }

    /// <summary>Reads a cover of an earlier graph. Communities keep their ids if all are whole numbers, and else count from 1.</summary>
    public static Past ReadPast(Graph graph, Stream stream, string name, Action<string>? notice, CancellationToken cancellation)
    {
        using var text = new TextInput(stream, name, notice, cancellation) { MaxLineLength = Limits.CoverLineLength };
        var reader = new CoverReader(graph, text);
        char delimiter = Dialect.DelimiterOf(text.Opening);
        if (text.Opening.AsSpan().TrimStart() is ['[', .. var rest] && rest.TrimStart() is ['{', ..])
            throw text.Error("this is a JSON array. Write one object a line, without the brackets and commas.");
        if (text.Opening.AsSpan().TrimStart() is ['{', '"' or ' ', ..]) reader.ReadJsonLines();
        else if (text.Opening.Split(['\r', '\n'], 21).Take(20).Any(line => Columns(Table.Split(line, delimiter)) is not null)) reader.ReadTable();
        else reader.ReadLines();

        var (count, first) = reader._unknown;
        if (count > 0 && reader._sets.Values.All(set => set.Strengths.Count == 0))
        {
            throw text.Error(
                $"none of its names, such as {Wording.Quote(first)}, is a node of the graph. A cover has one community a line, "
                    + "or the columns node and community.");
        }

        if (count > 0) text.Notice($"ignored {count} names that are not in the graph, such as {Wording.Quote(first)}.");
        long[] ids = [.. reader._sets.Keys.Select(key => Number(key) is > 0 and < 1e15 and var id && double.IsInteger(id) ? (long)id : 0)];
        bool areIds = !ids.Contains(0) && ids.Distinct().Count() == ids.Length;
        var idOf = reader._sets.Keys.Index().ToDictionary(key => key.Item, key => (long?)(areIds ? ids[key.Index] : key.Index + 1));
        return new Past([.. reader._sets.Select(set => set.Value.As(idOf[set.Key]!.Value, idOf.GetValueOrDefault(set.Value.Parent)))]);
    }

    private static double Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    private static (int Node, int Community)? Columns(string[] cells)
    {
        int Find(string[] names) => names.Select(name => Headers.IndexOf(cells, name)).FirstOrDefault(index => index >= 0, -1);
        return cells.Length <= 9 && (Find(NodeColumns), Find(CommunityColumns)) is ( >= 0, >= 0) found ? found : null;
    }

    private void ReadTable()
    {
        using var table = new Table(_text);
        (int Node, int Community)? columns = null;
        while (columns is null && table.MoveNext()) columns = Columns(table.Row.ToArray());
        string[] header = columns is null ? [] : table.Row.ToArray();
        var (strength, level, parent) = (Headers.IndexOf(header, "strength"), Headers.IndexOf(header, "level"), Headers.IndexOf(header, "parent"));
        while (columns is var (node, community) && table.MoveNext())
        {
            if (table.Row[node].IsEmpty || table.Row[community].IsEmpty) throw _text.Error(table.Line, "a membership needs a node and a community.");
            var set = Add(table.Row[node].ToString(), table.Row[community].ToString(), strength < 0 ? "" : table.Row[strength].ToString());
            if (level >= 0 && parent >= 0) Place(set, table.Row[level].ToString(), table.Row[parent].ToString(), table.Line);
        }
    }

    private void ReadLines()
    {
        var row = new Row();
        while (_text.TryReadLine(out var line))
        {
            if (line.TrimStart() is [var mark and ('#' or '%'), ' ', ..] && _graph.IndexOf($"{mark}") < 0) continue;
            if (!row.TrySplitAtBlanks(line, isEdge: false)) throw _text.Error(_text.Line, "a quote is not closed.");
            string community = $"{_sets.Count + 1}";
            foreach (string name in row.ToArray()) Add(name, community, "");
        }
    }

    private void ReadJsonLines()
    {
        while (_text.TryReadLine(out var line))
        {
            try
            {
                if (line.IsWhiteSpace()) continue;
                using var json = JsonDocument.Parse(line.ToString());
                var row = json.RootElement;
                var set = Add(row.GetProperty("node").ToString(), row.GetProperty("community").ToString(), Cell("strength") ?? "");
                if ((Cell("level"), Cell("parent")) is ({ } level, { } parent)) Place(set, level, parent, _text.Line);

                string? Cell(string key) => row.TryGetProperty(key, out var given) ? given.ToString() : null;
            }
            catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException)
            {
                throw _text.Error(_text.Line, "each line must be a JSON object with the keys node and community.");
            }
        }
    }

    private void Place(Members set, string level, string parent, long line)
    {
        if (Number(level) is not (> -1e9 and < 1e9 and var number) || !double.IsInteger(number))
            throw _text.Error(line, $"the level {Wording.Quote(level)} is not a whole number.");
        if (set.Level is { } earlier && earlier != number) throw _text.Error(line, "a community is at two levels. Give each an id of its own.");
        (set.Level, set.Parent) = ((int)number, parent);
    }

    private Members Add(string name, string community, string strength)
    {
        // The CSV writer puts an apostrophe before what a spreadsheet would run.
        int node = _graph.IndexOf(name);
        if (node < 0 && name is ['\'', .. var bare]) node = _graph.IndexOf(bare);
        if (!_sets.TryGetValue(community, out var set)) _sets[community] = set = new Members();
        if (node >= 0)
        {
            set.Strengths[node] = Number(strength);
            return set;
        }

        _unknown = (_unknown.Count + 1, _unknown.Count == 0 ? name : _unknown.First);
        set.Departed.Add(new NodeName(name));
        return set;
    }

    private sealed class Members
    {
        public Dictionary<int, double> Strengths { get; } = [];

        public HashSet<NodeName> Departed { get; } = [];

        public int? Level { get; set; }

        public string Parent { get; set; } = "";

        public Former As(long id, long? parent)
        {
            int[] nodes = [.. Strengths.Keys.Order()];
            double[]? strengths = Strengths.ContainsValue(double.NaN) ? null : Array.ConvertAll(nodes, node => Strengths[node]);
            return new Former(id, nodes, nodes.Length + Departed.Count, strengths) { Departed = Departed, Level = Level, Parent = parent };
        }
    }
}
