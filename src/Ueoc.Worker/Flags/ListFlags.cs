using System.CommandLine;
using Ueoc.Core.Files.Exports;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Flags;

/// <summary>Where the lists of communities and of outliers go.</summary>
internal sealed class ListFlags(Command command)
{
    private readonly Option<string?> _communities = CommunitiesOf(command);
    private readonly Option<string?> _outliers = command.Text("--outliers", "FILE", "Write the nodes that are in no community, likewise.");

    public static Option<string?> CommunitiesOf(Command command) => command.Text(
        "--communities",
        "FILE",
        "Write a row for each community: id, caption, size, conductance, evidence, level, parent. CSV, or by its name .jsonl or .parquet.");

    public void AddTo(Exports exports, ParseResult parsed, Extras extras)
    {
        exports.AddTable(parsed.GetValue(_communities), table => new CommunityWriter(table, extras), _communities.Name);
        exports.AddTable(parsed.GetValue(_outliers), table => new OutlierWriter(table, extras), _outliers.Name);
    }
}
