using System.CommandLine;
using Ueoc.Core;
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

    public static bool IsNamedJsonl(string? path) => path?.Split('.') is [.., "jsonl"] or [.., "jsonl", "gz"];

    public void AddTo(Exports exports, ParseResult parsed, Extras extras, bool isOptional = false)
    {
        var (path, given) = (parsed.GetValue(Path), parsed.GetValue(Format));
        var format = given ?? (IsNamedJsonl(path) ? CoverFormat.Jsonl : CoverFormat.Csv);
        if (format == CoverFormat.Lines && extras.Level) throw new InputException("--format lines has no room for --levels. Use csv or jsonl.");
        exports.Add(path ?? (isOptional && given is null ? null : "-"), output => new CoverWriter(output, format, extras), "the memberships");
    }
}
