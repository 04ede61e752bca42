using Ueoc.Core;
using Ueoc.Core.Files.Exports;

namespace Ueoc.Worker.Output;

/// <summary>The files that one command writes. None may replace an input or another of them.</summary>
internal sealed class Exports(Terminal terminal, params string?[] inputs) : IDisposable
{
    private readonly List<string?> _taken = [.. inputs];
    private readonly List<(OutputFile File, Lazy<IExportWriter>? Writer)> _files = [];
    private string? _onStandardOutput;

    public bool UsesStandardOutput => _files.Exists(export => export.File.IsStandardOutput);

    /// <summary>Whether the memberships get the column <c>pinned</c>. That is settled when the first are written.</summary>
    public bool HasPins { get; set; }

    /// <summary>Keeps the files that are opened from now on off this one.</summary>
    public void Protect(string? input) => _taken.Add(input);

    /// <summary>A file that the command writes and finishes by itself, if a path is given.</summary>
    public OutputFile? Open(string? path) => path is null ? null : Open(path, null);

    /// <summary>An export, if a path is given.</summary>
    /// <param name="path">The file.</param>
    /// <param name="format">Its format.</param>
    /// <param name="writerOn">Makes its writer.</param>
    /// <param name="name">What messages call it. Two exports with names cannot share standard output.</param>
    public void Add(string? path, OutputFormat format, Func<OutputFile, IExportWriter> writerOn, string? name)
    {
        if (path is null || !Open(path, writerOn).IsStandardOutput || name is null) return;
        if (format == OutputFormat.Parquet) throw new InputException("Parquet cannot go to standard output. Give -o FILE.");
        if (_onStandardOutput is { } first) throw new InputException($"{name} and {first} cannot both go to standard output. Give -o FILE.");
        _onStandardOutput = name;
    }

    /// <summary>A table in the format that its file is named for.</summary>
    public void AddTable(string? path, Func<TableOpener, IExportWriter> writerOn, string? name)
    {
        var format = OutputFormats.Of(path);
        if (format is OutputFormat.Graphml or OutputFormat.Gexf)
            throw new InputException($"Only -o writes a graph. Give {Wording.Quote(path)} the ending .csv, .jsonl or .parquet.");
        Add(path, format, file => writerOn(format.TableOn(file)), name);
    }

    public void Write(CoverTree tree, string? partition = null, IReadOnlyDictionary<long, string>? names = null)
    {
        HasPins |= tree.HasPins;
        Write<CommunityWriter>(writer => writer.Names = names);
        Write<ITreeWriter>(writer => writer.Write(tree, partition));
    }

    /// <summary>Writes to the exports of one kind.</summary>
    public void Write<TWriter>(Action<TWriter> write)
    {
        foreach (var writer in _files.Select(export => export.Writer?.Value).OfType<TWriter>()) write(writer);
    }

    /// <summary>Puts the tables in place, in the order in which they were added. One without rows still gets its header.</summary>
    public void Finish()
    {
        foreach (var (file, writer) in _files)
        {
            writer?.Value.Finish();
            if (writer is not null) file.Finish();
        }
    }

    /// <summary>The exports that are added to the result can be finished without these. All keep off each other's files.</summary>
    public Exports Apart() => new(terminal, [.. _taken]);

    public void Dispose() => _files.ForEach(export => export.File.Dispose());

    private OutputFile Open(string path, Func<OutputFile, IExportWriter>? writerOn)
    {
        var file = OutputFile.Open(path, terminal, [.. _taken]);

        // A writer starts with its header, which a command that fails should not print.
        _files.Add((file, writerOn is null ? null : new Lazy<IExportWriter>(() => writerOn(file))));
        _taken.Add(path);
        return file;
    }
}
