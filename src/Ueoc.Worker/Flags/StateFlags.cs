using System.CommandLine;
using System.IO.Compression;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Worker.Commands;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Flags;

/// <summary>What a detection in a file starts from: a state, or a bare cover.</summary>
internal sealed class StateFlags(Verb verb, FileFlags files)
{
    public Option<string?> State { get; } = verb[Topic.Following].Text(
        "--state",
        "FILE",
        "Follow this file if it exists, and write it afterwards. Communities keep their ids, and change only where the graph gives reason to.");

    public Option<string?> Previous { get; } = verb[Topic.Following].Text(
        "--previous",
        "COVER",
        "Start from the communities of an earlier output, and keep their ids. --state remembers more.");

    public Option<string?> Corrections { get; } = verb[Topic.Following].Text(
        "--corrections",
        "FILE",
        "A table node,community,correction, in which each correction is pin, exclude or free. --state remembers them.");

    public bool Follows(ParseResult parsed) => parsed.Has(State) || parsed.Has(Previous);

    /// <summary>What to follow. A first run with a state follows nothing, as a new job does.</summary>
    public async Task<SavedTree?> SavedAsync(ParseResult parsed, Graph graph, Terminal terminal, CancellationToken cancellation)
    {
        // The next state needs the graph's digests, and reading the last one takes only one thread.
        var digests = parsed.Has(State) ? Task.Run(() => graph.Signature, cancellation) : Task.CompletedTask;
        var saved = ReadState(parsed)?.On(graph);
        await digests;
        if (parsed.GetValue(Previous) is { } cover) saved = await FileFlags.ReadSavedAsync(graph, cover, terminal, cancellation);
        if (parsed.Has(State)) saved ??= new SavedTree([]);
        if (parsed.GetValue(Corrections) is not { } path) return saved;

        return await files.ReadGuidanceAsync(
            parsed,
            path,
            terminal,
            (stream, name, options) => GuidanceTable.ReadCorrections(saved!, graph, stream, name, options, cancellation),
            cancellation);
    }

    private DetectionState? ReadState(ParseResult parsed)
    {
        if (parsed.GetValue(State) is not { } path || !File.Exists(path) || new FileInfo(path).Length == 0) return null;
        parsed.Refuse($"only starts a new --state, and {Wording.Quote(path)} exists. Leave it out", Previous);
        using var file = TextInput.OpenFile(path);
        return DetectionState.Read(OutputFile.IsCompressed(path) ? new GZipStream(file, CompressionMode.Decompress) : file, path);
    }
}
