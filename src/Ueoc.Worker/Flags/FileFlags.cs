using System.CommandLine;
using System.Text;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Core.Files.Formats;
using Ueoc.Worker.Commands;
using Ueoc.Worker.Tables;

namespace Ueoc.Worker.Flags;

internal delegate T TableReader<T>(Stream stream, string name, GraphFileOptions options);

/// <summary>How to read a graph file.</summary>
internal sealed class FileFlags(
    Verb verb,
    CaptionFlag? sharedCaption = null,
    string weightHelp = "The column or attribute of the weight. Default: one named weight, or a third column of numbers.",
    bool hasNodeRules = true)
{
    public const string Formats = "A table of edges as text, Parquet or Excel, or a graph in any --input-format; - for standard input.";

    private readonly Option<string?> _source = verb[Topic.Files].Text("--source", "COLUMN", "The column of one end, by name or number.");
    private readonly Option<string?> _target = verb[Topic.Files].Text("--target", "COLUMN", "The column of the other end.");
    private readonly Option<string?> _type =
        verb[Topic.Files].Text("--type-column", "COLUMN", "The column or attribute of the edges' types. Default: a column named like type.");
    private readonly Option<bool> _header = verb[Topic.Files].Switch("--header", "The first row is a header.");
    private readonly Option<bool> _noHeader = verb[Topic.Files].Switch("--no-header", "The first row is an edge.");
    private readonly Option<bool> _unweighted = verb[Topic.Files].Switch("--unweighted", "Ignore the file's weights.");
    private readonly Option<string?> _format =
        verb[Topic.Files].Text("--input-format", "NAME", $"Where the content does not settle it: {string.Join(", ", GraphFormats.Names)}.");
    private readonly Option<string?> _encoding =
        verb[Topic.Files].Text("--encoding", "NAME", "The encoding of text that is not UTF-8, such as windows-1252 or shift_jis.");
    private readonly Option<string?> _sheet =
        verb[Topic.Files].Text("--sheet", "NAME", "The workbook's sheet of edges. Default: the one that looks like it.");
    private readonly Option<string[]> _nodes =
        verb[Topic.Files].Texts("--nodes", "FILE", "A table of nodes, for captions, labels and nodes without edges. Repeatable.");
    private readonly Option<string?> _nodeId =
        verb[Topic.Files].Text("--node-id", "COLUMN", "The column of --nodes that holds ids. Default: the one that the edges use.");
    private readonly Option<string[]> _caption = sharedCaption?.Option
        ?? verb[Topic.Files].Texts("--caption", "COLUMN", "The column of --nodes that holds captions. Default: label, name or title.");
    private readonly Option<string?> _label =
        verb[Topic.Files].Text("--label-column", "COLUMN", "The column of --nodes that holds labels. Default: :LABEL, labels, kind or type.");

    public SettingFlags<GraphRules> Rules { get; } = new(verb, hasNodeRules ? RuleSettings.All : RuleSettings.OfEdges);

    public Option<string?> Weight { get; } = verb.Common.Text("--weight", "COLUMN", weightHelp);

    public Option[] Layout => [.. verb[Topic.Files].Options];

    /// <summary>The tables of nodes, which no output may replace.</summary>
    public string[] NodeFiles(ParseResult parsed) => parsed.GetValue(_nodes) ?? [];

    public static Task<Cover> ReadCoverAsync(Graph graph, string path, Terminal terminal, CancellationToken cancellation) =>
        ReadOwnAsync(path, terminal, (stream, name, options) => CoverReader.Read(graph, stream, name, options, cancellation), cancellation);

    public static Task<SavedTree> ReadSavedAsync(Graph graph, string path, Terminal terminal, CancellationToken cancellation) =>
        ReadOwnAsync(path, terminal, (stream, name, options) => CoverReader.ReadSaved(graph, stream, name, options, cancellation), cancellation);

    public static Task<PreviousExport> ReadExportAsync(string path, Terminal terminal, CancellationToken cancellation) =>
        ReadOwnAsync(path, terminal, (stream, name, options) => PreviousExport.Read(stream, name, options, cancellation), cancellation);

    /// <summary>Reads a table that the user has made for this graph, and so in its encoding.</summary>
    public Task<T> ReadGuidanceAsync<T>(ParseResult parsed, string path, Terminal terminal, TableReader<T> read, CancellationToken stop) =>
        OpenAsync(path, terminal, Plain(terminal) with { Encoding = EncodingOf(parsed) }, read, stop);

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public Task<Graph> ReadAsync(ParseResult parsed, string path, Terminal terminal, CancellationToken cancellation) =>
        ReadAsync(parsed, path, new DetectionOptions(), terminal, cancellation);

    /// <summary>Reads on as many threads as a detection is to have.</summary>
    public Task<Graph> ReadAsync(ParseResult parsed, string path, DetectionOptions detection, Terminal terminal, CancellationToken cancellation)
    {
        detection.Validate();
        var options = Options(parsed, terminal) with { Threads = detection.Threads };
        return OpenAsync(path, terminal, options, (stream, name, options) => GraphFile.Read(stream, name, options, cancellation), cancellation);
    }

    public GraphFileOptions Options(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(_header)) parsed.Refuse("contradicts --header", _noHeader);
        if (parsed.GetValue(_caption) is [_, _, ..]) throw new InputException("With a file, --caption names one column of --nodes.");
        return Plain(terminal) with
        {
            Source = parsed.GetValue(_source),
            Target = parsed.GetValue(_target),
            Weight = parsed.GetValue(Weight),
            Type = parsed.GetValue(_type),
            Label = parsed.GetValue(_label),
            Rules = Rules.Apply(parsed, new GraphRules()),
            Unweighted = parsed.GetValue(_unweighted),
            Header = parsed.GetValue(_header) ? true : parsed.GetValue(_noHeader) ? false : null,
            Format = parsed.GetValue(_format),
            Nodes = NodeFiles(parsed),
            NodeId = parsed.GetValue(_nodeId),
            Caption = parsed.GetValue(_caption)?.FirstOrDefault(),
            Encoding = EncodingOf(parsed),
            Sheet = parsed.GetValue(_sheet),
        };
    }

    private static GraphFileOptions Plain(Terminal terminal) => new() { Notice = terminal.Say, TableFiles = [new ParquetFile(), new ExcelFile()] };

    private Encoding? EncodingOf(ParseResult parsed) => parsed.GetValue(_encoding) is not { } name ? null : TextInput.EncodingNamed(name)
        ?? throw new InputException($"There is no encoding {Wording.Quote(name)}. Give --encoding a name such as windows-1252, or a code page.");

    /// <summary>Reads a file of a kind that Ueoc writes, to which the graph's flags do not apply.</summary>
    private static Task<T> ReadOwnAsync<T>(string path, Terminal terminal, TableReader<T> read, CancellationToken stop) =>
        OpenAsync(path, terminal, Plain(terminal) with { TakesEncoding = false }, read, stop);

    // A read from a pipe cannot be interrupted, so cancellation leaves it behind.
    private static Task<T> OpenAsync<T>(string path, Terminal terminal, GraphFileOptions options, TableReader<T> read, CancellationToken stop) =>
        Task.Run(() =>
            {
                using var file = path == "-" ? null : TextInput.OpenFile(path);
                return read(file ?? terminal.Input, NameOf(path), options);
            }).WaitAsync(stop);
}
