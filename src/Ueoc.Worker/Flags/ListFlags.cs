using System.CommandLine;
using Ueoc.Core.Files;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Flags;

/// <summary>Where the lists of communities and of outliers go.</summary>
internal sealed class ListFlags(Command command)
{
    private readonly Option<string?> _communities = command.Text(
        "--communities",
        "FILE",
        "Write a row for each community: id, caption, size, conductance, evidence, level, parent. CSV, or JSON lines to a .jsonl file.");
    private readonly Option<string?> _outliers = command.Text("--outliers", "FILE", "Write the nodes that are in no community, likewise.");

    public void AddTo(Exports exports, ParseResult parsed, Extras extras)
    {
        var (communities, outliers) = (parsed.GetValue(_communities), parsed.GetValue(_outliers));
        exports.Add(communities, output => new CommunityWriter(output, OutputFlags.IsNamedJsonl(communities), extras), _communities.Name);
        exports.Add(outliers, output => new OutlierWriter(output, OutputFlags.IsNamedJsonl(outliers), extras), _outliers.Name);
    }
}
