using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files.Exports;
using Ueoc.Worker.Commands;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Flags;

/// <summary>Where the lists of communities, of outliers and of changes go.</summary>
internal sealed class ListFlags(Verb verb)
{
    private readonly Option<string?> _communities = CommunitiesOf(verb);
    private readonly Option<string?> _outliers = verb[Topic.Output].Text("--outliers", "FILE", "Write the nodes that are in no community, likewise.");

    public Option<string?> Changes { get; } = verb[Topic.Following].Text(
        "--changes",
        "FILE",
        "Write who joined and left what, as CSV, or by its name as .jsonl or .parquet; - for standard output.");

    public static Option<string?> CommunitiesOf(Verb verb) => verb[Topic.Output].Text(
        "--communities",
        "FILE",
        "Write a row for each community: id, caption, size, conductance, evidence, level, parent. CSV, or by its name .jsonl or .parquet.");

    public void AddChangesTo(Exports exports, ParseResult parsed, Extras extras, bool mayShareOutput = false) =>
        exports.AddTable(parsed.GetValue(Changes), table => new ChangeWriter(table, extras), mayShareOutput ? null : Changes.Name);

    public void AddTo(Exports exports, ParseResult parsed, Extras extras)
    {
        if (parsed.GetValue(_communities) is { } path && Syntax.Count.Parse(path) is not null)
            throw new InputException($"--communities names a file. For {path} communities, give --count {path}. For that file, write ./{path}.");
        exports.AddTable(parsed.GetValue(_communities), table => new CommunityWriter(table, extras), _communities.Name);
        exports.AddTable(parsed.GetValue(_outliers), table => new OutlierWriter(table, extras), _outliers.Name);
    }
}
