using System.CommandLine;
using Ueoc.Neo4j;

namespace Ueoc.Worker.Flags;

/// <summary>How a plan is written.</summary>
internal sealed class WriteFlags(Command command)
{
    private readonly Option<bool> _dryRun = command.Switch("--dry-run", "Say what would change, and write nothing.");
    private readonly Toggle _gentle = command.Toggle(
        "--gentle",
        "Write in transactions of about 0.1 s, so that other writers hardly wait. This is the default.",
        "Write in transactions of --batch-size, so that the communities change at once. Other writers may wait for seconds.");
    private readonly Option<int?> _leaseSeconds = command.Integer("--lease-seconds", "N", "How long a killed worker blocks the job. Default: 60.");
    private readonly Option<int?> _batchSize = command.Integer("--batch-size", "N", "The most changes in one transaction. Default: 100000.");

    public JobOptions Apply(ParseResult parsed, JobOptions job) => job with
    {
        DryRun = parsed.GetValue(_dryRun),
        Gentle = _gentle.Read(parsed) ?? job.Gentle,
        LeaseSeconds = parsed.GetValue(_leaseSeconds) ?? job.LeaseSeconds,
        BatchSize = parsed.GetValue(_batchSize) ?? job.BatchSize,
    };
}
