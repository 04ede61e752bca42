using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Core.Steady;

namespace Ueoc.Worker.Flags;

/// <summary>How to read a graph file.</summary>
internal sealed class FileFlags(
    Command command,
    string weightHelp = "The column or attribute of the weight. Default: one named weight, or a third column of numbers.")
{
    public const string Formats = "CSV, TSV, a whitespace list, GraphML or GML, plain or gzipped; - for standard input.";

    private readonly Option<string?> _source = command.Text("--source", "COLUMN", "The column of one end, by name or number.");
    private readonly Option<string?> _target = command.Text("--target", "COLUMN", "The column of the other end.");
    private readonly Option<bool> _header = command.Switch("--header", "The first row is a header.");
    private readonly Option<bool> _noHeader = command.Switch("--no-header", "The first row is an edge.");
    private readonly Option<bool> _unweighted = command.Switch("--unweighted", "Ignore the file's weights.");

    public Option<string?> Weight { get; } = command.Text("--weight", "COLUMN", weightHelp);

    public Option[] Layout => [_source, _target, _header, _noHeader, _unweighted];

    public static Task<Cover> ReadCoverAsync(Graph graph, string path, Terminal terminal, CancellationToken cancellation) =>
        OpenAsync(path, terminal, (stream, name) => CoverReader.Read(graph, stream, name, terminal.Say, cancellation), cancellation);

    public static Task<Past> ReadPastAsync(Graph graph, string path, Terminal terminal, CancellationToken cancellation) =>
        OpenAsync(path, terminal, (stream, name) => CoverReader.ReadPast(graph, stream, name, terminal.Say, cancellation), cancellation);

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public Task<Graph> ReadAsync(ParseResult parsed, string path, Terminal terminal, CancellationToken cancellation)
    {
        var options = Options(parsed, terminal);
        return OpenAsync(path, terminal, (stream, name) => GraphFile.Read(stream, name, options, cancellation), cancellation);
    }

    public GraphFileOptions Options(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(_header)) parsed.Refuse("contradicts --header", _noHeader);
        return new GraphFileOptions
        {
            Source = parsed.GetValue(_source),
            Target = parsed.GetValue(_target),
            Weight = parsed.GetValue(Weight),
            Unweighted = parsed.GetValue(_unweighted),
            Header = parsed.GetValue(_header) ? true : parsed.GetValue(_noHeader) ? false : null,
            Notice = terminal.Say,
        };
    }

    // A read from a pipe cannot be interrupted, so cancellation leaves it behind.
    private static Task<T> OpenAsync<T>(string path, Terminal terminal, Func<Stream, string, T> read, CancellationToken cancellation) =>
        Task.Run(() =>
            {
                using var file = path == "-" ? null : TextInput.OpenFile(path);
                return read(file ?? terminal.Input, NameOf(path));
            }).WaitAsync(cancellation);
}
