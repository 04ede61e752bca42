using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Worker.Commands;

namespace Ueoc.Worker.Flags;

/// <summary>The members of a file's graph whose group is known.</summary>
internal sealed class KnownFlag(Verb verb, FileFlags files)
{
    public Option<string?> Option { get; } = verb[Topic.Communities].Text(
        "--known",
        "FILE",
        "A table node,group of members whose group is known. Each group becomes one community, with the nodes that belong with them.");

    public async Task<Graph> ApplyAsync(ParseResult parsed, Graph graph, Terminal terminal, CancellationToken cancellation) =>
        parsed.GetValue(Option) is { } path
            ? await files.ReadGuidanceAsync(
                parsed,
                path,
                terminal,
                (stream, name, options) => GuidanceTable.ReadKnown(graph, stream, name, options, cancellation),
                cancellation)
            : graph;
}
