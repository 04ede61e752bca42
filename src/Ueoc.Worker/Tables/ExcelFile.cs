using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Core.Files.Formats;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Worker.Tables;

/// <summary>Reads one sheet of an Excel workbook, .xlsx or .xls.</summary>
internal sealed class ExcelFile : ITableFile
{
    private const string Kind = "Excel workbook";
    private const int MostRows = 1 << 20, MostColumns = 1 << 14;

    public string Name => "Excel";

    public string[] UnusedFlags => ["--encoding"];

    public bool Recognises(ReadOnlySpan<byte> opening) => opening is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..];

    public IRows Open(ByteInput bytes, GraphInput input)
    {
        var (isZip, stream) = (bytes.Opening[0] == 'P', bytes.Seekable());
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return Guarded.Run(input.Messages, isZip ? $"{Kind} or ZIP archive" : Kind, () =>
        {
            if (isZip) CheckArchive(stream, bytes, input);
            stream.Position = 0;
            var rows = new Rows(ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true }), bytes, input);
            rows.Choose(input.IsNodeTable ? null : input.Options.Sheet);
            return rows;
        });
    }

    /// <summary>Holds each part to the limits, before the library unpacks it without any.</summary>
    private static void CheckArchive(Stream stream, ByteInput bytes, GraphInput input)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (!archive.Entries.Any(entry => entry.FullName.Replace('\\', '/').Contains("xl/workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw archive.GetEntry("content.xml") is not null
                ? UnreadFormats.Refusal(input.Messages, "an OpenDocument file", "Save it as .xlsx or CSV.")
                : archive.GetEntry("Project_xml") is not null ? UnreadFormats.Refusal(input.Messages, "a Gephi project", "Export it as GEXF.")
                : UnreadFormats.Refusal(
                    input.Messages,
                    $"a ZIP archive of {Wording.List(archive.Entries.Select(entry => entry.Name).Take(3))}",
                    "Unpack it.");
        }

        bytes.CheckUnpacked(archive.Entries.Sum(entry => (double)entry.Length));
        foreach (var entry in archive.Entries.Where(entry => entry.Length > Limits.LineLength))
        {
            using var part = entry.Open();
            using var content = ByteInput.Open(part, input.Messages.Name);
            if (!content.Opening.TrimStart("\uFEFF \r\n\t"u8).StartsWith("<"u8)) continue;
            using var text = new TextInput(
                content,
                new Messages($"{input.Messages.Name}, {Wording.Quote(entry.FullName)}", null),
                input.Cancellation);
            XmlInput.Walk(text, null, (_, _) => { });
        }
    }

    private sealed class Rows(IExcelDataReader reader, ByteInput bytes, GraphInput input) : IRows
    {
        private double _unpacked;

        public Row Row { get; } = new();

        public long Line { get; private set; }

        /// <summary>Goes to the sheet that is asked for, or else named or headed like what is wanted, or else the first with any rows.</summary>
        public void Choose(string? asked)
        {
            var sheets = new List<(string Name, int Fit)>();
            do sheets.Add((reader.Name ?? "", FitOfSheet()));
            while (reader.NextResult());

            int chosen = asked is null
                ? sheets.IndexOf(sheets.MaxBy(one => one.Fit))
                : sheets.FindIndex(one => one.Name.Equals(asked, StringComparison.OrdinalIgnoreCase));
            if (chosen < 0)
            {
                throw input.Messages.Error(
                    $"it has no sheet {Wording.Quote(asked)}. Give --sheet with one of: {Wording.List(sheets.Select(one => one.Name))}.");
            }

            string[] others = [.. sheets.Where((one, index) => index != chosen && one.Fit > 0).Select(one => one.Name)];
            if (asked is null && others.Length > 0)
            {
                input.Messages.Notice(
                    $"the sheet {Wording.Quote(sheets[chosen].Name)} is read, and not {Wording.List(others)}."
                    + (input.IsNodeTable ? "" : " --sheet chooses."));
            }

            reader.Reset();
            for (Line = 0; chosen > 0; chosen--) reader.NextResult();
        }

        public bool MoveNext() => Guarded.Run(input.Messages, Kind, ReadRow);

        public void Dispose() => reader.Dispose();

        private int FitOfSheet()
        {
            if (reader.RowCount > MostRows || reader.FieldCount > MostColumns)
                throw input.Messages.Error($"a sheet is larger than Excel's limit of {MostRows} rows and {MostColumns} columns.");
            Line = 0;
            if (!ReadRow()) return 0;
            bool isNamed = ColumnNames.Words(reader.Name ?? "").Exists(word =>
                input.IsNodeTable ? word is "nodes" or "node" or "vertices" : word is "edges" or "edge" or "links" or "relationships");
            bool hasEnds = EndNames.In(Row.ToArray()).Any();
            return 1 + (isNamed ? 4 : 0) + (hasEnds != input.IsNodeTable ? 2 : 0) + (reader.VisibleState is null or "visible" ? 1 : 0);
        }

        private bool ReadRow()
        {
            for (Row.Clear(); reader.Read(); Row.Clear())
            {
                input.Cancellation.ThrowIfCancellationRequested();
                Line++;
                for (int cell = 0; cell < reader.FieldCount; cell++) Add(reader.GetValue(cell));

                // Empty cells and shared texts take no room in the file.
                bytes.CheckUnpacked(_unpacked += Row.Count + Row.Length);
                Limits.CheckRow(Row.Length, input.Messages, Line);
                if (Row.Filled > 0 && Row[0] is not ['#', ' ', ..]) return true;
            }

            return false;
        }

        private void Add(object? value)
        {
            if (value is ISpanFormattable number) CellText.Add(Row, number);
            else Row.Add(value is bool flag ? (flag ? "true" : "false") : (value as string).AsSpan().Trim());
        }
    }
}
