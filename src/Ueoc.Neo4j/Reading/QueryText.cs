using System.Text.RegularExpressions;

namespace Ueoc.Neo4j.Reading;

/// <summary>A user's query, taken apart as far as that can be done without parsing Cypher.</summary>
internal sealed partial class QueryText
{
    // A blanked string begins with its number among the characters for private use, so that a message can show it again.
    private const char FirstMark = '\uE000', LastMark = '\uF8FF';

    private readonly List<string> _strings = [];

    public QueryText(string query)
    {
        string code = Quoted().Replace(query, quoted => quoted.Value[0] switch
        {
            '`' => quoted.Value,
            '$' => $"`{quoted.Groups["name"]}`".PadRight(quoted.Length),
            '/' => new string(' ', quoted.Length),
            _ => Blanked(quoted.Value),
        });
        int start = Options().Match(code).Length, end = Math.Max(start, code.AsSpan().TrimEnd(" \t\r\n;").Length);
        (Prefix, Body, Code) = (code[..start].Trim(), query[start..end].Trim(), code[start..end]);
    }

    /// <summary>The options in front, such as <c>CYPHER 5</c>, or nothing.</summary>
    public string Prefix { get; }

    /// <summary>The rest, without a final semicolon or comment.</summary>
    public string Body { get; }

    /// <summary>The body with its strings and comments blanked. A dynamic label or type that is a plain text stands as a name.</summary>
    public string Code { get; }

    public bool UsesPartition => PartitionParameter().IsMatch(Code);

    /// <summary>The graphs that its USE clauses name.</summary>
    public IEnumerable<string> UsedGraphs => Use().Matches(Code).Where(use => use.Groups["graph"].Success)
        .Select(use => use.Groups["graph"].Value.Replace("`", "", StringComparison.Ordinal));

    /// <summary>The code with a job's own label for its communities spelt as the usual one, which is known not to be a user's alone.</summary>
    public string CodeAsIfShared(string? label) => label is null
        ? Code
        : Regex.Replace(Code, $@"(?<=([:|&]|\b(?i:IS)\s)\s*)`?{Regex.Escape(label)}`?(?!\w)", JobOptions.DefaultCommunityLabel);

    /// <summary>A part of <see cref="Code"/> with its strings put back.</summary>
    public string Restored(string code) =>
        Mark().Replace(code, mark => _strings.ElementAtOrDefault(mark.Value[1] - FirstMark) ?? mark.Value);

    public string WithPrefix(string statement) => Prefix.Length == 0 ? statement : $"{Prefix} {statement}";

    [GeneratedRegex("""`[^`]*`|\$\(\s*['"](?<name>\w+)['"]\s*\)|'(\\[\s\S]|[^'\\])*'|"(\\[\s\S]|[^"\\])*"|//[^\r\n]*|/\*[\s\S]*?\*/""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"'\p{Co} *'")]
    private static partial Regex Mark();

    [GeneratedRegex(@"^\s*CYPHER\b(\s+\d[\d.]*|\s+\w+\s*=\s*\w+)*", RegexOptions.IgnoreCase)]
    private static partial Regex Options();

    [GeneratedRegex(@"\$`?partition\b|\{\s*partition\s*\}")]
    private static partial Regex PartitionParameter();

    // A variable, label or property called "use" is followed by punctuation or a keyword. The clause is followed by a name.
    [GeneratedRegex(
        @"`[^`]*`|(?<![\w.:$])USE\b(?>\s*)(?!(AND|AS|ASC\w*|CALL|CONTAINS|DESC\w*|ELSE|END|ENDS|FILTER|IN|IS|LET|LIMIT|MATCH|NEXT|OFFSET|"
        + @"OPTIONAL|OR|ORDER|RETURN|SKIP|STARTS|THEN|UNION|UNWIND|WHEN|WHERE|WITH|XOR)(?![\w.]))\(?\s*(?<graph>(`[^`]*`|\w)(`[^`]*`|[\w.])*)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Use();

    private string Blanked(string literal)
    {
        if (literal.Length == 2) return "''";
        _strings.Add(literal);
        return $"'{(char)Math.Min(LastMark, FirstMark + _strings.Count - 1)}{new string(' ', literal.Length - 3)}'";
    }
}
