using System.Text.Json;

namespace Ueoc.Core.Files;

/// <summary>Reads a cover in any of the formats that <see cref="CoverWriter"/> writes.</summary>
internal sealed class CoverReader
{
    private static readonly string[] NodeColumns = ["node", "name", "id"], CommunityColumns = ["community", "communityid", "cluster", "group"];

    private readonly Graph _graph;
    private readonly TextInput _text;
    private readonly OrderedDictionary<string, List<int>> _sets = [];
    private (int Count, string First) _unknown = (0, "");

    private CoverReader(Graph graph, TextInput text) => (_graph, _text) = (graph, text);

    public static Cover Read(Graph graph, Stream stream, string name, Action<string>? notice, CancellationToken cancellation)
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
        if (count > 0 && reader._sets.Count == 0)
        {
            throw text.Error(
                $"none of its names, such as {Wording.Quote(first)}, is a node of the graph. A cover has one community a line, "
                    + "or the columns node and community.");
        }

        if (count > 0) text.Notice($"ignored {count} names that are not in the graph, such as {Wording.Quote(first)}.");
        return Cover.Of(graph, reader._sets.Values);
    }

    private static (int Node, int Community)? Columns(string[] cells)
    {
        int Find(string[] names) => names.Select(name => Headers.IndexOf(cells, name)).FirstOrDefault(index => index >= 0, -1);
        return cells.Length <= 8 && (Find(NodeColumns), Find(CommunityColumns)) is ( >= 0, >= 0) found ? found : null;
    }

    private void ReadTable()
    {
        using var table = new Table(_text);
        (int Node, int Community)? columns = null;
        while (columns is null && table.MoveNext()) columns = Columns(table.Row.ToArray());
        while (columns is var (node, community) && table.MoveNext())
        {
            if (table.Row[node].IsEmpty || table.Row[community].IsEmpty) throw _text.Error(table.Line, "a membership needs a node and a community.");
            Add(table.Row[node].ToString(), table.Row[community].ToString());
        }
    }

    private void ReadLines()
    {
        var row = new Row();
        while (_text.TryReadLine(out var line))
        {
            if (line.TrimStart() is [var mark and ('#' or '%'), ' ', ..] && _graph.IndexOf($"{mark}") < 0) continue;
            if (!row.TrySplitAtBlanks(line, isEdge: false)) throw _text.Error(_text.Line, "a quote is not closed.");
            string community = $"{_text.Line}";
            foreach (string name in row.ToArray()) Add(name, community);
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
                Add(json.RootElement.GetProperty("node").ToString(), json.RootElement.GetProperty("community").ToString());
            }
            catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException)
            {
                throw _text.Error(_text.Line, "each line must be a JSON object with the keys node and community.");
            }
        }
    }

    private void Add(string name, string community)
    {
        // The CSV writer puts an apostrophe before what a spreadsheet would run.
        int node = _graph.IndexOf(name);
        if (node < 0 && name is ['\'', .. var bare]) node = _graph.IndexOf(bare);
        if (node < 0) _unknown = (_unknown.Count + 1, _unknown.Count == 0 ? name : _unknown.First);
        else if (_sets.TryGetValue(community, out var set)) set.Add(node);
        else _sets[community] = [node];
    }
}
