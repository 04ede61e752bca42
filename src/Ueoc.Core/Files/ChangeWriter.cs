using System.Globalization;
using nietras.SeparatedValues;

namespace Ueoc.Core.Files;

/// <summary>Writes who joined and left what, for one cover after another, as CSV or as JSON lines.</summary>
internal sealed class ChangeWriter
{
    private readonly TextWriter _output;
    private readonly bool _asJson;
    private readonly string[] _columns;

    public ChangeWriter(TextWriter output, bool asJson, bool partitioned = false)
    {
        (_output, _asJson, _columns) = (output, asJson, partitioned ? ["node", "community", "change", "partition"] : ["node", "community", "change"]);
        if (!asJson) output.Write($"{string.Join(',', _columns)}\n");
    }

    public void Write(Cover cover, string? partition = null)
    {
        using var csv = new SepWriterOptions(new Sep(',')) { WriteHeader = false, Escape = true }.To(_output, leaveOpen: true);
        foreach (var (node, community, joined) in cover.Changes)
        {
            object?[] cells = [node, community, joined ? "joined" : "left", partition];
            if (_asJson)
            {
                _output.Write($"{Json.Write(_columns.Zip(cells).ToDictionary())}\n");
                continue;
            }

            using var row = csv.NewRow();
            for (int cell = 0; cell < _columns.Length; cell++)
                row[cell].Set(CoverWriter.Inert(Convert.ToString(cells[cell], CultureInfo.InvariantCulture)!));
        }
    }
}
