using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files.Exports;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Hosting;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Hosting;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Commands;

internal sealed class RunCommand : Verb
{
    private readonly ConnectionFlags _connection;
    private readonly JobFlags _settings;
    private readonly OutputFlags _output;
    private readonly ListFlags _lists;
    private readonly Option<string?> _job, _summary;
    private readonly Option<bool> _dryRun;

    public RunCommand()
        : base(
            "run",
            "Tag a database once.",
            "ueoc run --label Person --type KNOWS --key name",
            "ueoc run --label Person --type KNOWS --key name --tolerance 0.02 --changes changes.csv",
            "ueoc run --label Person --label Movie --key Person=name --key Movie=title --levels all --caption Movie=title",
            "ueoc run --label Account --label Phone --type HAS_PHONE --members Account --max-degree 100 --write-property ring",
            "ueoc run --env-file aura.txt --label Person --type KNOWS --dry-run -o memberships.csv",
            "ueoc run --job recent --query-file time-window.cypher --param since=2024",
            "ueoc run --job people",
            "ueoc run --config ueoc.json --job people")
    {
        _settings = new JobFlags(this, JobSettings.All);
        _job = Common.Text(
            "--job",
            "NAME",
            "Keeps these communities apart from other jobs'. Without a selection, it repeats that job as it was last run. "
                + "Default: default, or the only job of --config.");
        _dryRun = DryRunOf(this);
        _connection = new ConnectionFlags(this);
        (_output, _summary) = (new OutputFlags(this, "Also export the memberships; - for standard output."), OutputFlags.SummaryOf(this));
        _lists = new ListFlags(this);
    }

    public static Option<bool> DryRunOf(Verb verb) => verb.Common.Switch("--dry-run", "Say what would change, and write nothing.");

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var settings = _connection.Settings(parsed, terminal);
        var client = terminal.Connect(settings.Connection, terminal);
        var job = _settings.Apply(parsed, await InheritedAsync(parsed, settings, client, cancellation));
        job = job with { DryRun = parsed.GetValue(_dryRun) };
        using var exports = new Exports(terminal, [.. _connection.Files(parsed), parsed.GetValue(_settings.QueryFile)]);
        var extras = JobFlags.ExtrasOf(job);
        _output.AddTo(exports, parsed, extras, isOptional: true);

        // The columns are settled by the first partition, which may have no pins.
        if (job.PartitionBy is not null && (parsed.Has(_output.Path) || parsed.Has(_output.Format)))
            exports.HasPins = await client.HasPinsAsync(job.Name, cancellation);
        var summaryFile = exports.Open(parsed.GetValue(_summary));
        _lists.AddTo(exports, parsed, extras);

        // What was committed is listed even if the run fails, when the other files would not be whole.
        using var changeList = exports.Apart();
        _lists.AddChangesTo(changeList, parsed, extras, mayShareOutput: true);
        using var exporters = new Exporters(terminal.Variables, prometheus: false);
        var findings = GraphFindings.Nothing;
        RunResult? ended = null;
        RunResult result;
        try
        {
            result = await ProgressDisplay.WhileAsync(terminal, progress => client.RunAsync(job, progress, Export, End, cancellation));
        }
        catch (Exception) when (ended is { HasCommitted: true })
        {
            Summary.Of(ended, findings, job, isFinished: false).WriteTo(summaryFile);
            terminal.Say($"{(job.DryRun ? "A real run would write" : "Written")} before the failure: {SummaryText.Describe(ended.Changes)}");
            throw;
        }

        exports.Finish();
        Summary.Of(result, findings, job, isFinished: true).WriteTo(summaryFile);
        string outcome = string.Concat(SummaryText.Describe(result, findings).Select(line => $"{line}\n"))
            + $"{(job.DryRun ? "A real run would write" : "Written")}: {SummaryText.Describe(result.Changes)}"
            + (job.WriteProperty is { } property ? $" {Wording.Quote(property)} on {Wording.Count(result.PropertiesWritten, "node")}." : "");
        if (exports.UsesStandardOutput || changeList.UsesStandardOutput) terminal.Mention(outcome);
        else terminal.Output.WriteLine(outcome);

        void Export(StoredCover tagged)
        {
            changeList.Write(tagged.Tree, JsonValues.Text(tagged.Partition));
            exports.Write(tagged.Tree, JsonValues.Text(tagged.Partition), tagged.Names);
            findings = findings.Plus(GraphFindings.Of(tagged.Tree));
        }

        void End(RunResult outcome)
        {
            ended = outcome;
            changeList.Write<ChangeWriter>(
                writer => writer.Write(outcome.UnfinishedChanges.Select(own => ((string?)JsonValues.Text(own.Partition), own.Change))));
            changeList.Finish();
        }
    }

    /// <summary>The options that the flags change: a configured job's, a stored job's if only its name selects it, or the defaults.</summary>
    private async Task<JobOptions> InheritedAsync(ParseResult parsed, WorkerSettings settings, UeocClient client, CancellationToken cancellation)
    {
        string[] names = [.. settings.Jobs.Select(scheduled => scheduled.Job.Name)];
        bool selects = _settings.Selects(parsed);
        string name = parsed.GetValue(_job) ?? (names is [var only] && !selects ? only : new JobOptions().Name);
        if (settings.Jobs.FirstOrDefault(scheduled => scheduled.Job.Name == name) is { } configured) return configured.Job;
        if (names.Length > 0 && !selects)
        {
            throw new InputException(
                $"The configuration has no job {Wording.Quote(name)}.{Wording.Suggestion(name, names)} Give --job with one of: "
                    + $"{Wording.List(names)}.");
        }

        return selects || !parsed.Has(_job) ? new JobOptions { Name = name } : await client.GetSelectionAsync(name, cancellation);
    }
}
