using System.CommandLine;
using Ueoc.Neo4j;
using Ueoc.Worker.Commands;

namespace Ueoc.Worker.Flags;

/// <summary>What people know a database's nodes by.</summary>
internal sealed class CaptionFlag(Verb verb, string help)
{
    public Option<string[]> Option { get; } = verb.Common.Texts("--caption", "[LABEL=]PROPERTY", $"{help} Repeatable, one for each label.");

    public JobOptions Apply(ParseResult parsed, JobOptions job) =>
        parsed.GetValue(Option) is { Length: > 0 } given ? job.WithCaptions(given) : job;
}
