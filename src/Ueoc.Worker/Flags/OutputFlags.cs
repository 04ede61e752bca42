using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files.Exports;
using Ueoc.Worker.Commands;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Flags;

/// <summary>Where memberships go, and in what format.</summary>
internal sealed class OutputFlags(Verb verb, string help = "Write to this file instead of standard output.")
{
    public Option<string?> Path { get; } = verb[Topic.Output].Text("--output", "FILE", help, "-o");

    public Option<OutputFormat?> Format { get; } = verb[Topic.Output].Value(
        "--format",
        Syntax.Choice<OutputFormat>(),
        "A membership a row; with lines a community a line; with graphml and gexf the graph too. Default: by the file's name, else csv.");

    public static Option<string?> SummaryOf(Verb verb) =>
        verb[Topic.Output].Text("--summary", "FILE", "Write the counts and measures as JSON; - for standard output.");

    public OutputFormat FormatOf(ParseResult parsed) => parsed.GetValue(Format) ?? OutputFormats.Of(parsed.GetValue(Path));

    public void AddTo(Exports exports, ParseResult parsed, Extras extras, bool isOptional = false)
    {
        var (path, given) = (parsed.GetValue(Path), parsed.GetValue(Format));
        var format = FormatOf(parsed);
        if (format == OutputFormat.Lines && extras.Level) throw new InputException("--format lines has no room for --levels. Use csv or jsonl.");
        exports.Add(path ?? (isOptional && given is null ? null : "-"), format, WriterOn, "the memberships");

        IExportWriter WriterOn(OutputFile file) => format.WriterOn(file, extras with { Pinned = extras.Pinned || exports.HasPins });
    }
}
