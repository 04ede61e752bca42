using System.CommandLine;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Worker.Flags;

namespace Ueoc.Worker.Commands;

internal sealed class CleanCommand : Verb
{
    private readonly ConnectionFlags _connection;
    private readonly Option<string?> _job;
    private readonly WriteFlags _writing;

    public CleanCommand()
        : base("clean", "Remove all that a job wrote, and nothing else.", "ueoc clean --job default", "ueoc clean --job people --dry-run")
    {
        _job = this.Text("--job", "NAME", "The job to remove.");
        _job.Required = true;
        (_connection, _writing) = (new ConnectionFlags(this), new WriteFlags(this));
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var job = _writing.Apply(parsed, new JobOptions { Name = parsed.GetValue(_job)! });
        var removed = await _connection.Client(parsed, terminal).CleanAsync(job, cancellation);
        terminal.Output.WriteLine(removed is null
            ? $"There is no job {Wording.Quote(job.Name)}, so nothing was removed. ueoc status lists the jobs."
            : $"{(job.DryRun ? "Would remove" : "Removed")} the job {Wording.Quote(job.Name)}: "
                + $"{removed.CommunitiesRemoved:N0} communities and {removed.MembershipsRemoved:N0} memberships.");
    }
}
