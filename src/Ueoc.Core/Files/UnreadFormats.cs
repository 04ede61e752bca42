using System.Text;
using System.Text.RegularExpressions;

namespace Ueoc.Core.Files;

/// <summary>Formats that are known and not read, each with a way to convert it.</summary>
internal static partial class UnreadFormats
{
    private const string Unpack = "Unpack it first.", ByGephi = "Open it in Gephi, and export it as GEXF.", AsCsv = "Export its edges as CSV.";
    private const string InNeo4j = "Run it in Neo4j, and use ueoc run.";
    private const string ByPandas = "Read it with pandas, and write the edges with to_csv or to_parquet.";

    // Each has a word that must be there, since a pattern takes longer to set up than a small file to read.
    private static readonly (string Hint, string Pattern, string Name, string Advice)[] Texts =
    [
        ("graph", @"(?i)\A((//|#).*\s+|/\*[\s\S]*?\*/\s*)*(strict\s+)?(di)?graph\b[^{\n,;\t]*\s*\{(?!['}])", "Graphviz DOT",
            "Convert it with Graphviz: gv2gml FILE > graph.gml"),
        ("nodedef>", @"(?i)\Anodedef>", "GDF", ByGephi),
        ("data:", @"(?i)\Adl[\s,]+(n|nr|format)\b", "UCINET DL", ByGephi),
        ("*node ", @"(?i)\A\*node data", "NetDraw VNA", ByGephi),
        ("(tlp", @"\A\(tlp\b", "Tulip TLP", ByGephi),
        ("LEDA.GRAPH", @"(?m)^LEDA\.GRAPH", "LEDA", "Convert it with NetworkX: read_leda, then write_graphml."),
        ("6<<", @"\A>>(graph|sparse|digraph)6<<", "graph6", "Convert it with NetworkX: read_graph6, then write_edgelist."),
        ("\np ", @"\A(c( .*)?\s+)*p (edge|sp|col|max) \d+ \d+", "DIMACS", "Keep its edges: awk '/^[ea] /{print $2, $3, $4}' FILE"),
        ("\n#\n", @"\A(\d+ +[^\d\s].*\s+){2,}#\s+\d+ \d+", "Trivial Graph Format", "Open it in yEd, and save it as GraphML."),
        ("{", @"\A(#.*\s+)*\S+ \d+\s+\S+ \{.*\}", "a multiline adjacency list",
            "Convert it with NetworkX: read_multiline_adjlist, then write_graphml."),
        ("://", @"(?i)\A(#.*\s+)*(@?(prefix|base)\s+(\S*:\s*)?<|(<[^>\s]+>|_:\S+)\s+<[^>\s]+>\s+\S.*\.\s*\n)", "RDF",
            "Select ?source and ?target with SPARQL, and save the answer as CSV."),
        ("CREATE ", @"(?im)^(CREATE TABLE|INSERT INTO) .*\(", "an SQL script", $"Run it. {AsCsv}"),
        ("(", @"(?im)^ *(CREATE|MERGE|MATCH) ?\(\w*(:| ?\{|\)[-<,])|^UNWIND \[|^CREATE CONSTRAINT .*\(", "a Cypher script", InNeo4j),
        ("{", @"\A(\w+ ?= ?|\w+\()?[\[(]*\{\s*('[^']*'|\d+): ", "a dict as Python prints it", "Save it with json.dump."),
        ("- ", @"\A(#.*\s+|---\s+|\w+:.*\s+)*- \w+: ", "YAML", "Convert it to JSON."),
    ];

    public static void RefuseBinary(ReadOnlySpan<byte> opening, Messages messages)
    {
        if (Binary(opening) is var (name, advice)) throw Refusal(messages, name, advice);
    }

    /// <summary>Whether a file that began with some text would be taken for one of these binary formats.</summary>
    public static bool LooksBinary(string text) => Binary(Encoding.UTF8.GetBytes(text)) is not null;

    public static void RefuseText(string opening, Messages messages)
    {
        string text = opening[..Math.Min(opening.Length, 8192)].ReplaceLineEndings("\n"), lines = $"\n{text}";
        foreach (var (hint, pattern, name, advice) in Texts)
        {
            if (lines.Contains(hint, StringComparison.OrdinalIgnoreCase) && Matches(text, pattern)) throw Refusal(messages, name, advice);
        }
    }

    /// <summary>Refuses a column of names of which most are pieces of a program's output: patterns, maps or halves of a list.</summary>
    public static void RefuseCode(List<string> names, Messages messages)
    {
        if (2 * names.Count(name => name.AsSpan().ContainsAny('(', '{') && WholeNode().IsMatch(name)) >= Math.Max(1, names.Count))
        {
            throw Refusal(
                messages,
                $"a table of whole nodes, such as {Wording.Quote(names[0])}",
                "In Neo4j Browser export JSON, or return properties: RETURN a.name AS source, b.name AS target.");
        }

        if (2 * names.Count(name => name.AsSpan().CountAny('(', '[', '{') != name.AsSpan().CountAny(')', ']', '}')) > names.Count)
            throw Refusal(messages, $"a printed value or a script, with pieces such as {Wording.Quote(names[0])}", "Save its edges as JSON or CSV.");
    }

    public static InputException Xml(string root, Messages messages) => root switch
    {
        "graph" => Refusal(messages, "XGMML", "Open it in Cytoscape, and export it as GraphML."),
        "gxl" => Refusal(messages, "GXL", "Convert it with Graphviz: gxl2gv FILE | gv2gml > graph.gml"),
        "RDF" => Refusal(messages, "RDF/XML", "Select ?source and ?target with SPARQL, and save the answer as CSV."),
        "html" or "HTML" => Refusal(messages, "an HTML page", "Download the raw file instead."),
        "Workbook" => Refusal(messages, "an Excel 2003 XML workbook", "Save it as .xlsx or CSV."),
        _ => messages.Error($"this is XML with the root {Wording.Quote(root)}, not GraphML or GEXF. Export it as one of those, or as CSV."),
    };

    public static InputException Refusal(Messages messages, string name, string advice) =>
        messages.Error($"this is {name}, which is not read. {advice}");

    // (:Person {name: Ann}) or {"name": "Ann"}
    [GeneratedRegex(@"^\[?\(\w*:[\p{L}`][^/]*?(\)$|\{|$)|^\{""?\w+""?:.*\}$")]
    private static partial Regex WholeNode();

    private static bool Matches(string text, string pattern)
    {
        try
        {
            return Regex.IsMatch(text, pattern, RegexOptions.None, TimeSpan.FromSeconds(1));
        }
        catch (RegexMatchTimeoutException)
        {
            return false;
        }
    }

    private static (string Name, string Advice)? Binary(ReadOnlySpan<byte> opening) => opening switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => ("a ZIP archive or a workbook", "Unpack it, or save it as CSV."),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("an Office document", "Save it as CSV."),
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15, ..] => ("Parquet", "The ueoc command reads it as a table."),
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => ("compressed with bzip2", "Unpack it: bzcat FILE | ueoc detect -"),
        [0xfd, (byte)'7', (byte)'z', ..] => ("compressed with xz", "Unpack it: xzcat FILE | ueoc detect -"),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => ("compressed with zstd", "Unpack it: zstdcat FILE | ueoc detect -"),
        [0x1f, 0x8b, ..] => ("gzipped twice", Unpack),
        [(byte)'7', (byte)'z', 0xbc, 0xaf, ..] => ("a 7-Zip archive", Unpack),
        [0x80, >= 2 and <= 5, ..] => ("a Python pickle", "Load it in Python, and save it with NetworkX's write_graphml."),
        [(byte)'O', (byte)'b', (byte)'j', 1, ..] => ("Avro", "Export its edges as Parquet or CSV."),
        [(byte)'O', (byte)'R', (byte)'C', < 0x20, ..] => ("ORC", ByPandas),
        [(byte)'X', (byte)'\n', 0, 0, 0, ..] or [(byte)'R', (byte)'D', (byte)'X', _, (byte)'\n', (byte)'X', ..] =>
            ("R data", "Load it in R, and use write.csv, or igraph's write_graph."),
        [0x93, ..] when opening[1..].StartsWith("NUMPY"u8) => ("a NumPy array", "Load it with NumPy, and write it with savetxt."),
        [0x89, ..] when opening[1..].StartsWith("HDF"u8) => ("HDF5", ByPandas),
        _ when opening.Length > 262 && opening[257..].StartsWith("ustar"u8) && opening[..257].Contains((byte)0) => ("a tar archive", Unpack),
        _ when opening.StartsWith("Rar!\u001a"u8) => ("a RAR archive", Unpack),
        _ when opening.StartsWith("ARROW1\0"u8) => ("Arrow or Feather", ByPandas),
        _ when opening.StartsWith("SQLite format 3"u8) => ("an SQLite database", AsCsv),
        _ when opening.StartsWith("MATLAB "u8) && opening.IndexOf("MAT-file"u8) > 0 => (
            "a MATLAB file",
            "Convert it with SciPy: loadmat, then mmwrite."),
        _ when opening.StartsWith("⛾ gt"u8) => ("a graph-tool file", "Load it in graph-tool, and save it as GraphML."),
        _ when opening.StartsWith("%PDF-"u8) => ("a PDF", AsCsv),
        _ => null,
    };
}
