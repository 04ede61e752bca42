using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Formats;

/// <summary>Reads Pajek's .net, and the first network of a project file: numbered vertices, then lines as pairs, lists or a matrix.</summary>
internal sealed class PajekReader(GraphInput input) : IGraphReader
{
    private readonly Messages _messages = input.Messages;
    private readonly DeclaredGraph _graph = new(input);
    private readonly Dictionary<long, (string Label, long Line)> _labels = [];
    private readonly Row _row = new();
    private long _vertices = -1, _firstMode, _matrixCells, _ends;

    private long Line => input.Text.Line;

    public bool Recognises()
    {
        // Prose may stand above the first section.
        int left = 30;
        foreach (var line in input.Opening.AsSpan().EnumerateLines())
        {
            if (line.TrimStart() is [] or ['%' or '#', ..]) continue;
            if (line.TrimStart().StartsWith("*vertices", StringComparison.OrdinalIgnoreCase)) return true;
            if (--left == 0) break;
        }

        return false;
    }

    public void Read(GraphDraft graph)
    {
        string? section = "";
        while (section is not null && input.Text.TryReadLine(out var line))
        {
            if (line.TrimStart() is [] or ['%' or '#', ..] or ['/', '*', ..]) continue;
            if (section == "" && line.TrimStart() is not ['*', ..]) continue;
            if (!_row.TrySplitAtBlanks(line, isEdge: false) && !TrySplitLoosely(line)) throw _messages.Error(Line, "a quote is not closed.");
            if (_row[0] is ['*', .. var name]) section = Open(name.ToString().ToLowerInvariant());
            else ReadRow(section);
        }

        CloseMatrix();
        if (_vertices < 0) throw _messages.Error("it has no line such as '*Vertices 10'.");
        Limits.CheckUnlisted(_vertices - _labels.Count - _ends, _messages);
        for (long vertex = 1; vertex <= _vertices; vertex++)
        {
            var (label, line) = _labels.GetValueOrDefault(vertex, ($"{vertex}", 1));
            _graph.AddNode($"{vertex}", label, line);
        }

        _graph.CopyTo(graph);
    }

    /// <summary>Pajek has no way to escape a quote, so a label that holds one runs to the last.</summary>
    private bool TrySplitLoosely(ReadOnlySpan<char> line)
    {
        var open = line.IndexOf('"');
        var close = line.LastIndexOf('"');
        if (open == close || !_row.TrySplitAtBlanks(line[..open], isEdge: false)) return false;
        _row.Add(line[(open + 1)..close]);
        return true;
    }

    /// <summary>The section that starts, or null where the first network ends.</summary>
    private string? Open(string section)
    {
        CloseMatrix();
        if (section is "network" or "description" && _vertices < 0) return "";
        if (section == "vertices" && _vertices < 0)
        {
            _vertices = Integer(1, 0, int.MaxValue);
            _firstMode = _row.Count > 2 ? Integer(2, 0, _vertices) : 0;
            return section;
        }

        if (_vertices < 0) throw _messages.Error(Line, "'*Vertices' and their number must come first.");
        if (section is "arcs" or "edges" or "arcslist" or "edgeslist" or "matrix") return section;
        if (section is not ("network" or "vertices" or "partition" or "vector" or "cluster" or "permutation" or "hierarchy"))
            throw _messages.Error(Line, $"the section {Wording.Quote(_row[0])} is not read. Save the network from Pajek as a plain .net file.");
        _messages.Notice($"only its first network is read, up to line {Line}.");
        return null;
    }

    private void ReadRow(string section)
    {
        if (section == "vertices" && !_labels.TryAdd(Vertex(0), (_row[_row.Count > 1 ? 1 : 0].ToString(), Line)))
            throw _messages.Error(Line, $"the vertex {Vertex(0)} is declared twice.");
        if (section is "arcs" or "edges") Add(Vertex(0), Vertex(1), WeightParser.LooksNumeric(_row[2]) ? _row[2].ToString() : null);
        for (int cell = 1; section is "arcslist" or "edgeslist" && cell < _row.Count; cell++) Add(Vertex(0), Vertex(cell), null);
        for (int cell = 0; section == "matrix" && cell < _row.Count; cell++, _matrixCells++)
        {
            // The rows of a two-mode matrix are the first vertices, and its columns the rest.
            if (_matrixCells == MatrixSize) throw _messages.Error(Line, "the matrix has more numbers than its vertices call for.");
            var (row, column) = Math.DivRem(_matrixCells, _vertices - _firstMode);
            if (Cells.Number(_row[cell]) != 0) Add(row + 1, _firstMode + column + 1, _row[cell].ToString());
        }
    }

    private long MatrixSize => (_firstMode == 0 ? _vertices : _firstMode) * (_vertices - _firstMode);

    private void CloseMatrix()
    {
        if (_matrixCells > 0 && _matrixCells < MatrixSize) throw _messages.Error(Line, "the matrix is not complete.");
        _matrixCells = 0;
    }

    private void Add(long source, long target, string? weight)
    {
        _ends += 2;
        _graph.AddEdge($"{source}", $"{target}", weight, Line);
    }

    private long Vertex(int cell) => Integer(cell, 1, _vertices);

    private long Integer(int cell, long least, long most) => Limits.Integer(_row[cell], least, most, _messages, Line);
}
