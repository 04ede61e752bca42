using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files.Exports;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Flags;

/// <summary>What a change from an earlier cover costs, and where the changes are listed.</summary>
internal sealed class FollowFlags(Command command, string when)
{
    public Option<double?> Steadiness { get; } = SteadinessOf(command, when);

    public Option<string?> Changes { get; } = command.Text(
        "--changes",
        "FILE",
        "Write who joined and left what, as CSV, or by its name as .jsonl or .parquet; - for standard output.");

    public static Option<double?> SteadinessOf(Command command, string when) => command.Number(
        "--steadiness",
        "X",
        $"{when}, how much a change must gain. Higher moves less; 0 follows the graph freely. Default: 2.");

    public DetectionOptions Apply(ParseResult parsed, DetectionOptions options) =>
        options with { Steadiness = parsed.GetValue(Steadiness) ?? options.Steadiness };

    public void AddTo(Exports exports, ParseResult parsed, Extras extras, bool mayShareOutput = false) =>
        exports.AddTable(parsed.GetValue(Changes), table => new ChangeWriter(table, extras), mayShareOutput ? null : Changes.Name);
}
