using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Formats;

/// <summary>Reads what apoc.export.csv writes: one table, with the nodes' columns and rows first and then the relationships'.</summary>
internal sealed class ApocCsvReader(GraphInput input) : IGraphReader
{
    private string[] Header => input.Sheet.Sample is [var top, ..] ? top.Cells : [];

    public bool Recognises() => input.Options is { Source: null, Target: null } && Column("_id") >= 0 && Column("_labels") >= 0;

    public void Read(GraphDraft graph)
    {
        var sheet = input.Sheet;
        var header = Header;
        var declared = new DeclaredGraph(input) { AllowsUndeclared = true };
        var id = Column("_id");
        var labels = Column("_labels");
        var start = Column("_start");
        var end = Column("_end");
        if ((id | labels | start | end) < 0) throw input.Messages.Error("APOC's CSV needs the columns _id, _labels, _start and _end.");
        int[] names = [.. DeclaredGraph.NameKeys.Select(key => Headers.IndexOf(header[..start], key)).Where(column => column >= 0)];
        string[] keys = Array.ConvertAll(header, NameIn);
        var attributes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var types = new TypeColumn(Column("_type"));
        for (sheet.Skip(1); sheet.MoveNext();)
        {
            var row = sheet.Row;
            var line = sheet.Line;
            if (sheet.IsRepeated(header)) continue;
            if (row.Filled > header.Length) throw input.Messages.Error(line, sheet.TooManyCells(header.Length));
            if (Cells.IsNull(row[id]))
            {
                for (int column = end + 1; column < header.Length; column++) attributes[keys[column]] = Text(column) ?? "";
                declared.AddEdge(Text(start), Text(end), attributes, line, types.Read(row));
            }
            else
            {
                declared.AddNode(Text(id), names.Select(Text).FirstOrDefault(name => name is not null), line, row[labels]);
            }

            string? Text(int column) => Cells.IsNull(row[column]) ? null : row[column].ToString();
        }

        declared.CopyTo(graph);
    }

    // With useTypes, a type follows the name.
    private static string NameIn(string cell) => cell.Split(':')[0];

    private int Column(string name) => Array.FindIndex(Header, cell => NameIn(cell) == name);
}
