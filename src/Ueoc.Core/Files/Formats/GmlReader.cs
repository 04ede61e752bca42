using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Ueoc.Core.Files.Formats;

/// <summary>Reads GML: keys with values, where a value is a word, a quoted string or a list in brackets.</summary>
internal sealed partial class GmlReader(GraphInput input) : IGraphReader
{
    private readonly DeclaredGraph _graph = new(input);
    private readonly StringBuilder _token = new();
    private TextInput _text = null!;
    private long _line = 1;

    public bool Recognises() => input.Opening.Contains('[', StringComparison.Ordinal) && GraphList().IsMatch(input.Opening);

    public void Read(GraphDraft graph)
    {
        _text = input.Text;
        ReadList("", depth: 0);
        _graph.CopyTo(graph);
    }

    private Dictionary<string, string> ReadList(string name, int depth)
    {
        long opened = _line;
        if (depth > Limits.Nesting) throw input.Messages.Error(_line, $"lists are nested deeper than the limit of {Limits.Nesting}.");
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (true)
        {
            var (kind, key) = Next();
            if (kind == (depth == 0 ? Token.End : Token.Close)) return values;
            if (kind == Token.End) throw input.Messages.Error(opened, $"the list {Wording.Quote(name)} is never closed. Is the file complete?");
            if (kind != Token.Word) throw input.Messages.Error(_line, $"a key was expected, not {Wording.Quote(key)}.");

            long line = _line;
            var (valueKind, value) = Next();
            if (valueKind is Token.Close or Token.End) throw input.Messages.Error(line, $"the key {Wording.Quote(key)} has no value.");
            if (valueKind != Token.Open)
            {
                values[key] = value;
                continue;
            }

            var list = ReadList(key, depth + 1);
            if (depth != 1) continue;
            if (key.Equals("node", StringComparison.OrdinalIgnoreCase))
                _graph.AddNode(list.GetValueOrDefault("id"), list.GetValueOrDefault("label") ?? list.GetValueOrDefault("name"), line);
            if (!key.Equals("edge", StringComparison.OrdinalIgnoreCase)) continue;
            list.Remove("source", out string? source);
            list.Remove("target", out string? target);
            _graph.AddEdge(source, target, list, line, alias: "value");
        }
    }

    private (Token Kind, string Text) Next()
    {
        int first;
        for (bool comment = false; (first = Take()) >= 0 && (comment || first == '#' || char.IsWhiteSpace((char)first));)
            comment = first == '#' || (comment && first is not ('\n' or '\r'));
        if (first is < 0 or '[' or ']') return first == '[' ? (Token.Open, "[") : first == ']' ? (Token.Close, "]") : (Token.End, "");

        long line = _line;
        bool quoted = first == '"';
        _token.Clear();
        if (!quoted) _token.Append((char)first);
        for (int next; (next = _text.Peek()) >= 0 && (quoted ? next != '"' : next is not ('[' or ']' or '"') && !char.IsWhiteSpace((char)next));)
        {
            if (_token.Append((char)Take()).Length > Limits.LineLength)
                throw input.Messages.Error(line, $"a value is longer than the limit of {Limits.LineLength} characters.");
        }

        if (quoted && Take() < 0) throw input.Messages.Error(line, "a quote is not closed.");
        return quoted ? (Token.Text, WebUtility.HtmlDecode(_token.ToString())) : (Token.Word, _token.ToString());
    }

    private int Take()
    {
        int character = _text.Read();
        if (character == '\n' || (character == '\r' && _text.Peek() != '\n')) _line++;
        return character;
    }

    [GeneratedRegex(@"(^|[\r\n""\d])\s{0,80}graph\s*\[\s*(\w+\s*[\s\[]|\]|#)", RegexOptions.IgnoreCase)]
    private static partial Regex GraphList();

    private enum Token
    {
        Word,
        Text,
        Open,
        Close,
        End,
    }
}
