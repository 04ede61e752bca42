using System.CommandLine;
using Ueoc.Core;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Hosting;

namespace Ueoc.Worker.Commands;

internal sealed class WorkerCommand : Verb
{
    private readonly ConnectionFlags _connection;
    private readonly Option<string?> _listen;
    private readonly Option<LogFormat?> _logFormat;
    private readonly Option<bool> _check;

    public WorkerCommand()
        : base(
            "worker",
            "Run the jobs of --config FILE on their schedules.",
            "ueoc worker --config ueoc.json",
            "ueoc worker --config ueoc.json --listen 9464",
            "ueoc worker --config ueoc.json --check")
    {
        _connection = new ConnectionFlags(this);
        _listen = Common.Text("--listen", "[ADDRESS:]PORT", "Serve /healthz and /metrics, on loopback unless an address is given. Default: off.");
        _logFormat = Common.Value("--log-format", Syntax.Choice<LogFormat>(), "Default: text on a terminal, else json.");
        _check = Common.Switch("--check", "Check the configuration, list the jobs and stop, without connecting.");
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var settings = _connection.Settings(parsed, terminal);
        settings.RequireSchedules();
        var listen = (parsed.GetValue(_listen) ?? settings.Listen) is { } address ? Endpoints.ParseAddress(address) : null;
        if (!parsed.GetValue(_check))
        {
            await WorkerHost.RunAsync(
                settings,
                listen,
                parsed.GetValue(_logFormat) ?? (terminal.Screen is null ? LogFormat.Json : LogFormat.Text),
                terminal,
                cancellation);
            return;
        }

        foreach (var scheduled in settings.Jobs)
        {
            var (job, schedule) = (scheduled.Job, scheduled.Schedule is null ? "no schedule" : $"{scheduled.Schedule} ({scheduled.Zone.Id})");
            terminal.Output.WriteLine($"{job.Name}: {(job.Query is null ? string.Join(' ', job.Labels.Concat(job.Types)) : "a query")}; {schedule}");
        }
    }
}
