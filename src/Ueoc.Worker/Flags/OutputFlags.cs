using System.CommandLine;
using Ueoc.Core.Files;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Flags;

/// <summary>Where memberships go, and in what format.</summary>
internal sealed class OutputFlags(Command command, string help = "Write to this file instead of standard output.")
{
    public Option<string?> Path { get; } = command.Text("--output", "FILE", help, "-o");

    public Option<CoverFormat?> Format { get; } =
        command.Choice<CoverFormat>(
            "--format",
            "A membership a row, or with lines a community a line. Default: csv, or jsonl for a .jsonl file.");

    public static Option<string?> SummaryOf(Command command) =>
        command.Text("--summary", "FILE", "Write the counts and measures as JSON; - for standard output.");

    public static OutputFile? OpenIfGiven(string? path, Terminal terminal, params string?[] others) =>
        path is null ? null : OutputFile.Open(path, terminal, others);

    public static bool IsNamedJsonl(string? path) => path?.Split('.') is [.., "jsonl"] or [.., "jsonl", "gz"];

    public CoverWriter WriterOn(OutputFile file, ParseResult parsed, bool partitioned = false) =>
        new(file.Writer, parsed.GetValue(Format) ?? (IsNamedJsonl(parsed.GetValue(Path)) ? CoverFormat.Jsonl : CoverFormat.Csv), partitioned);
}
