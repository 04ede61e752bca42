using System.IO.Compression;
using System.Security;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Ueoc.Tests.Formats;

/// <summary>A random graph, and the same in each format. The writers share no code with the product.</summary>
internal sealed class Specimen
{
    private static readonly CompressionMethod[] Codecs = [CompressionMethod.None, CompressionMethod.Snappy, CompressionMethod.Zstd];

    private readonly string[] _names;
    private readonly (int Source, int Target, double Weight)[] _edges;
    private readonly Dictionary<string, Func<string>> _texts;

    public Specimen(int seed, string format)
    {
        var random = new Random(seed);
        int count = random.Next(12, seed % 10 == 0 ? 500 : 40);
        string[] stems = format is "sif" or "adjlist" ? ["Zoë", "社区", "a.b", "x"] : ["Zoë ", "社区", "a, b & <", "it's", "x"];
        if (format.StartsWith("numbered", StringComparison.Ordinal)) stems = [""];
        _names = [.. Enumerable.Range(1, count).Select(number => $"{stems[random.Next(stems.Length)]}{number}")];
        bool isWeighted = seed % 2 == 1 && format is not ("sif" or "adjlist");
        var pairs = Enumerable.Range(0, 4 * count).Select(index => (A: index % count, B: (index + 1 + random.Next(count - 1)) % count));
        _edges = [.. pairs.Select(pair => (Math.Min(pair.A, pair.B), Math.Max(pair.A, pair.B))).Distinct()
            .Select(pair => (pair.Item1, pair.Item2, isWeighted ? random.Next(1, 40) / 4.0 : 1))];
        _texts = new()
        {
            ["csv"] = () => "from,to,calls\n" + EachEdge((a, b, weight) => $"\"{_names[a]}\",\"{_names[b]}\",{weight}\n"),
            ["sif"] = () => EachNode(
                node => $"{_names[node]}{(Later(node).Any() ? "\tpp" : "")}{string.Concat(Later(node).Select(other => $"\t{_names[other]}"))}\n"),
            ["adjlist"] = () => EachNode(node => $"{string.Join(' ', Later(node).Prepend(node).Select(other => _names[other]))}\n"),
            ["matrix"] = () => EachNode(node => $",\"{_names[node]}\"") + EachNode(node => $"\n\"{_names[node]}\",{MatrixRow(node, ',')}"),
            ["numbered matrix"] = () => EachNode(node => $"{MatrixRow(node, ' ')}\n"),
            ["numbered mtx"] = () => $"%%MatrixMarket matrix coordinate real symmetric\n{count} {count} {_edges.Length}\n"
                + EachEdge((a, b, weight) => $"{b + 1} {a + 1} {weight}\n"),
            ["pajek"] = () => $"*Vertices {count}\n{EachNode(node => $"{node + 1} \"{_names[node]}\"\n")}*Edges\n"
                + EachEdge((a, b, weight) => $"{a + 1} {b + 1} {weight}\n"),
            ["gml"] = () => $"graph [\n{EachNode(node => $"node [ id {node} label \"{Xml(node)}\" ]\n")}"
                + EachEdge((a, b, weight) => $"edge [ source {a} target {b} weight {weight} ]\n") + "]",
            ["graphml"] = () => $"<graphml><key id='w' for='edge' attr.name='weight'/><graph>{EachNode(node => $"<node id='{Xml(node)}'/>\n")}"
                + EachEdge((a, b, weight) => $"<edge source='{Xml(a)}' target='{Xml(b)}'><data key='w'>{weight}</data></edge>\n") + "</graph></graphml>",
            ["gexf"] = () => $"<gexf><graph><nodes>{EachNode(node => $"<node id='{node}' label='{Xml(node)}'/>\n")}</nodes><edges>"
                + EachEdge((a, b, weight) => $"<edge source='{a}' target='{b}' weight='{weight}'/>\n") + "</edges></graph></gexf>",
            ["networkx"] = () => JsonValues.NodeOf(Map(("nodes", Nodes(node => Map(("id", _names[node])))), ("edges", Edges((a, b, weight) =>
                Map(("source", _names[a]), ("target", _names[b]), ("weight", weight))))))!.ToString(),
            ["d3"] = () => JsonValues.Write(Map(("links", Edges((a, b, weight) => Map(("source", a), ("target", b), ("value", weight)))),
                ("nodes", Nodes(node => Map(("name", _names[node])))))),
            ["cytoscape"] = () => JsonValues.Write(Map(("elements", Nodes(node => Map(("data", Map(("id", $"{node}"), ("name", _names[node])))))
                .Concat(Edges((a, b, weight) => Map(("data", Map(("source", $"{a}"), ("target", $"{b}"), ("weight", weight))))))))),
            ["apoc json"] =
                () => EachNode(node => JsonValues.Write(Map(("type", "node"), ("id", $"{node}"), ("properties", Map(("name", _names[node]))))) + "\n")
                + EachEdge((a, b, weight) => JsonValues.Write(Map(("type", "relationship"), ("id", $"{a}-{b}"), ("properties", Map(("weight", weight))),
                    ("start", Map(("id", $"{a}"))), ("end", Map(("id", $"{b}"))))) + "\n"),
            ["apoc csv"] = () => "_id,_labels,name,_start,_end,_type,weight\n" + EachNode(node => $"{node},:P,\"{_names[node]}\",,,,\n")
                + EachEdge((a, b, weight) => $",,,{a},{b},KNOWS,{weight}\n"),
        };
        Bytes = format switch
        {
            "parquet" => ParquetAsync(Codecs[seed % Codecs.Length]).GetAwaiter().GetResult(),
            "xlsx" => Workbook(
                Row("source", "target", "<c t='inlineStr'><is><t>n</t></is></c>") + EachEdge(
                    (a, b, weight) => Row(Xml(a), Xml(b), $"<c><v>{weight}</v></c>"))),
            _ => Encoding.UTF8.GetBytes(_texts[format]()),
        };
    }

    public static TheoryData<string> Formats => [.. new Specimen(1, "csv")._texts.Keys, "parquet", "xlsx"];

    public byte[] Bytes { get; }

    public Graph Graph => GraphOf(_edges.Select(edge => new Edge(_names[edge.Source], _names[edge.Target], edge.Weight)));

    /// <summary>The least that Excel's format needs, around some rows.</summary>
    public static byte[] Workbook(string rows)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        return Zip(
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets><sheet name='Sheet1' sheetId='1' r:id='one'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='one' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>"),
            ("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>"));
    }

    public static byte[] Zip(params (string Path, string Text)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, text) in parts)
            {
                var entry = archive.CreateEntry(path, CompressionLevel.SmallestSize);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var part = entry.Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static string Row(string source, string target, string third) =>
        $"<row><c t='inlineStr'><is><t>{source}</t></is></c><c t='inlineStr'><is><t>{target}</t></is></c>{third}</row>";

    private static Dictionary<string, object?> Map(params (string Key, object? Value)[] entries) => entries.ToDictionary();

    private string Xml(int node) => SecurityElement.Escape(_names[node]);

    private IEnumerable<int> Later(int node) => _edges.Where(edge => edge.Source == node).Select(edge => edge.Target);

    private IEnumerable<T> Nodes<T>(Func<int, T> write) => Enumerable.Range(0, _names.Length).Select(write);

    private IEnumerable<T> Edges<T>(Func<int, int, double, T> write) => _edges.Select(edge => write(edge.Source, edge.Target, edge.Weight));

    private string EachNode(Func<int, string> write) => string.Concat(Nodes(write));

    private string EachEdge(Func<int, int, double, string> write) => string.Concat(Edges(write));

    private string MatrixRow(int node, char delimiter)
    {
        double[] row = new double[_names.Length];
        foreach (var (source, target, weight) in _edges.Where(edge => edge.Source == node || edge.Target == node))
            row[source + target - node] = weight;
        return string.Join(delimiter, row);
    }

    private async Task<byte[]> ParquetAsync(CompressionMethod compression)
    {
        using var bytes = new MemoryStream();
        DataField[] fields = [new DataField<string>("src"), new DataField<string>("dst"), new DataField<double>("amount")];
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes, new ParquetOptions { CompressionMethod = compression }))
        {
            foreach (var edges in _edges.Chunk(50))
            {
                using var group = writer.CreateRowGroup();
                await group.WriteAsync(fields[0], Array.ConvertAll(edges, edge => _names[edge.Source]));
                await group.WriteAsync(fields[1], Array.ConvertAll(edges, edge => _names[edge.Target]));
                await group.WriteAsync<double>(fields[2], Array.ConvertAll(edges, edge => edge.Weight));
            }
        }

        return bytes.ToArray();
    }
}
