using System.CommandLine;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Worker.Flags;

namespace Ueoc.Worker.Commands;

internal sealed class CleanCommand : Verb
{
    private readonly ConnectionFlags _connection;
    private readonly Option<string?> _job;
    private readonly Option<bool> _retired, _force, _dryRun;
    private readonly SettingFlags<JobOptions> _writing;

    public CleanCommand()
        : base(
            "clean",
            "Remove all that a job wrote, and nothing else. What carries your work is retired.",
            "ueoc clean --job default",
            "ueoc clean --job people --retired --dry-run")
    {
        _job = Common.Text("--job", "NAME", "The job to remove.");
        _job.Required = true;
        _retired = Common.Switch("--retired", "Keep the job. Delete only its retired communities and former memberships, with your work on them.");
        _force = Common.Switch("--force", "Retire nothing: delete all of the job, with your work on it.");
        _dryRun = RunCommand.DryRunOf(this);
        (_connection, _writing) = (new ConnectionFlags(this), new(this, JobSettings.OfWriting));
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var job = _writing.Apply(parsed, new JobOptions { Name = parsed.GetValue(_job)!, DryRun = parsed.GetValue(_dryRun) });
        if (parsed.GetValue(_retired)) parsed.Refuse("would take the whole job. Give it or --retired, not both", _force);
        var cleanup = parsed.GetValue(_retired) ? Cleanup.Retired : parsed.GetValue(_force) ? Cleanup.Everything : Cleanup.Output;
        var result = await _connection.Client(parsed, terminal).CleanAndCountAsync(job, cleanup, cancellation);
        foreach (string line in Describe(result, job, cleanup)) terminal.Output.WriteLine(line);
    }

    private static IEnumerable<string> Describe(CleanResult result, JobOptions job, Cleanup cleanup)
    {
        string name = Wording.Quote(job.Name);
        if (result.Removed is { } removed)
        {
            yield return $"{(job.DryRun ? "Would remove" : "Removed")} the job {name}: "
                + $"{Wording.Count(removed.CommunitiesRemoved, "community")} and {Wording.Count(removed.MembershipsRemoved, "membership")}.";
        }
        else if (!result.Deleted.Any)
        {
            yield return cleanup == Cleanup.Retired
                ? $"The job {name} has no retired communities and no former memberships."
                : $"There is no job {name}, so nothing was removed. ueoc status lists the jobs.";
        }

        if (result.Deleted.Any) yield return $"{(job.DryRun ? "Would delete" : "Deleted")} your work on {result.Deleted}.";
        if (result.Kept.Any)
            yield return $"Your work on {result.Kept} {(job.DryRun ? "would stay" : "stays")}, retired. ueoc clean --retired deletes it.";
    }
}
