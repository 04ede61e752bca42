using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using nietras.SeparatedValues;

namespace Ueoc.Core.Files;

internal enum CoverFormat
{
    Csv,
    Jsonl,
    Lines,
}

/// <summary>Writes covers, one after another, as one table of memberships or as one community a line.</summary>
internal sealed class CoverWriter(TextWriter output, CoverFormat format, bool partitioned = false)
{
    private bool _begun;

    public void Write(Cover cover, string? partition = null)
    {
        if (format == CoverFormat.Csv && !_begun) output.Write($"node,community,strength,primary,conductance{(partitioned ? ",partition" : "")}\n");
        _begun = true;
        using var csv = new SepWriterOptions(new Sep(',')) { WriteHeader = false, Escape = true }.To(output, leaveOpen: true);
        for (int index = 0; index < cover.Communities.Count; index++)
        {
            var community = cover.Communities[index];
            if (format == CoverFormat.Lines)
            {
                output.Write(string.Join(' ', community.Nodes.Select(node => Word(cover.Graph.NameOf(node)))) + "\n");
                continue;
            }

            string id = cover.Ids[index].ToString(CultureInfo.InvariantCulture), conductance = Number(community.Conductance);
            for (int member = 0; member < community.Nodes.Length; member++)
            {
                int node = community.Nodes[member];
                string name = cover.Graph.NameOf(node),
                    strength = Number(community.StrengthOf[member]),
                    primary = cover.PrimaryOf(node) == index ? "true" : "false";
                if (format == CoverFormat.Jsonl)
                {
                    string tail = partitioned ? $",\"partition\":{Json(partition!)}" : "";
                    output.Write(
                        $"{{\"node\":{Json(name)},\"community\":{id},\"strength\":{strength},\"primary\":{primary},\"conductance\":{conductance}{tail}}}\n");
                    continue;
                }

                using var row = csv.NewRow();
                string[] cells = [Inert(name), id, strength, primary, conductance];
                for (int cell = 0; cell < cells.Length; cell++) row[cell].Set(cells[cell]);
                if (partitioned) row[cells.Length].Set(Inert(partition!));
            }
        }
    }

    private static string Number(double value) => value.ToString("0.######", CultureInfo.InvariantCulture);

    private static string Json(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    // A spreadsheet would run a cell that starts like this, unless it is a plain number.
    public static string Inert(string text) =>
        text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..]
        && !double.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _)
            ? "'" + text
            : text;

    private static string Word(string name) =>
        name is "" or ['"', ..] || name.Any(char.IsWhiteSpace)
            ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal).ReplaceLineEndings(" ")}\""
            : name;
}
