using Ueoc.Core;
using Ueoc.Core.Files.Exports;

namespace Ueoc.Worker.Output;

/// <summary>The files that one command writes. None may replace an input or another of them.</summary>
internal sealed class Exports(Terminal terminal, params string?[] inputs) : IDisposable
{
    private readonly List<string?> _taken = [.. inputs];
    private readonly List<(OutputFile File, Lazy<ITreeWriter>? Writer)> _files = [];
    private string? _onStandardOutput;

    public bool UsesStandardOutput => _files.Exists(export => export.File.IsStandardOutput);

    /// <summary>Keeps the files that are opened from now on off this one.</summary>
    public void Protect(string? input) => _taken.Add(input);

    /// <summary>A file that the command writes and finishes by itself, if a path is given.</summary>
    public OutputFile? Open(string? path) => path is null ? null : Open(path, null);

    /// <summary>An export, if a path is given.</summary>
    /// <param name="path">The file.</param>
    /// <param name="format">Its format.</param>
    /// <param name="writerOn">Makes its writer.</param>
    /// <param name="name">What messages call it. Two exports with names cannot share standard output.</param>
    public void Add(string? path, OutputFormat format, Func<OutputFile, ITreeWriter> writerOn, string? name)
    {
        if (path is null || !Open(path, writerOn).IsStandardOutput || name is null) return;
        if (format == OutputFormat.Parquet) throw new InputException("Parquet cannot go to standard output. Give -o FILE.");
        if (_onStandardOutput is { } first) throw new InputException($"{name} and {first} cannot both go to standard output. Give -o FILE.");
        _onStandardOutput = name;
    }

    /// <summary>A table in the format that its file is named for.</summary>
    public void AddTable(string? path, Func<TableOpener, ITreeWriter> writerOn, string? name)
    {
        var format = OutputFormats.Of(path);
        if (format is OutputFormat.Graphml or OutputFormat.Gexf)
            throw new InputException($"Only -o writes a graph. Give {Wording.Quote(path)} the ending .csv, .jsonl or .parquet.");
        Add(path, format, file => writerOn(format.TableOn(file)), name);
    }

    public void Write(CoverTree tree, string? partition = null) => _files.ForEach(export => export.Writer?.Value.Write(tree, partition));

    /// <summary>Puts the tables in place. One without rows still gets its header.</summary>
    public void Finish()
    {
        foreach (var (file, writer) in _files)
        {
            writer?.Value.Finish();
            if (writer is not null) file.Finish();
        }
    }

    public void Dispose() => _files.ForEach(export => export.File.Dispose());

    private OutputFile Open(string path, Func<OutputFile, ITreeWriter>? writerOn)
    {
        var file = OutputFile.Open(path, terminal, [.. _taken]);

        // A writer starts with its header, which a command that fails should not print.
        _files.Add((file, writerOn is null ? null : new Lazy<ITreeWriter>(() => writerOn(file))));
        _taken.Add(path);
        return file;
    }
}
