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
    private readonly SubgraphFlags _subgraph;
    private readonly RuleFlags _rules;
    private readonly MethodFlags _method;
    private readonly FollowFlags _following;
    private readonly WriteFlags _writing;
    private readonly OutputFlags _output;
    private readonly ListFlags _lists;
    private readonly CaptionFlag _caption;
    private readonly Option<string?> _job, _weight, _partitionBy, _writeProperty, _communityLabel, _summary;
    private readonly Toggle _incremental, _force;
    private readonly Option<double?> _tolerance;
    private readonly Option<int?> _history, _maxMemory;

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
            "ueoc run --config ueoc.json --job people")
    {
        (_connection, _subgraph) = (new ConnectionFlags(this), new SubgraphFlags(this));
        _weight = this.Text("--weight", "PROPERTY", "The relationship property that holds the weight.");
        _partitionBy = this.Text("--partition-by", "PROPERTY", "Tag each value of this node property as a subgraph of its own.");
        _rules = new RuleFlags(this);
        _method = new MethodFlags(this, hasTrees: true);
        _caption = new CaptionFlag(this, "Store a caption on each community, from this property of its most central members.");
        _job = this.Text("--job", "NAME", "Keeps these communities apart from other jobs'. Default: default, or the only job of --config.");
        _writeProperty = this.Text("--write-property", "PROPERTY", "Also set the id of each member's primary community as this property.");
        _communityLabel = this.Text(
            "--community-label",
            "LABEL",
            "The label of communities besides UeocCommunity, or none. Default: Community, unless that label is already yours.");
        _incremental = this.Toggle(
            "--incremental",
            "Start from the stored communities, and change only what the graph gives reason to. This is the default.",
            "Find the communities afresh. Those that continue a stored one keep its id.");
        _following = new FollowFlags(this, "In an incremental run");
        _tolerance = this.Number("--tolerance", "X", "Rewrite a membership's conductance and strength only when off by more. Default: 0.");
        _force = this.Toggle(
            "--force",
            "Write even if the run looks like a mistake. It still deletes nothing of yours.",
            "Refuse such a run. This is the default.");
        _writing = new WriteFlags(this);
        _history = this.Integer("--history", "N", "How many runs are kept. Default: 100.");
        _maxMemory = this.Integer("--max-memory", "MB", "Refuse a graph that needs more. Default: what the process may use.");
        (_output, _summary) = (new OutputFlags(this, "Also export the memberships; - for standard output."), OutputFlags.SummaryOf(this));
        _lists = new ListFlags(this);
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var settings = _connection.Settings(parsed, terminal);
        var job = Job(parsed, settings, terminal);
        using var exports = new Exports(terminal, [.. _connection.Files(parsed), parsed.GetValue(_subgraph.QueryFile)]);
        var extras = SubgraphFlags.ExtrasOf(job);
        _output.AddTo(exports, parsed, extras, isOptional: true);
        var summaryFile = exports.Open(parsed.GetValue(_summary));
        _lists.AddTo(exports, parsed, extras);

        // What was committed is listed even if the run fails, when the other files would not be whole.
        using var changeList = exports.Apart();
        _following.AddTo(changeList, parsed, extras, mayShareOutput: true);
        using var exporters = new Exporters(terminal.Variables, prometheus: false);
        var client = terminal.Connect(settings.Connection, terminal);
        var findings = GraphFindings.Nothing;
        RunOutcome? ended = null;
        RunResult result;
        try
        {
            result = await ProgressDisplay.WhileAsync(terminal, progress => client.RunAsync(job, progress, Export, End, cancellation));
        }
        catch (Exception) when (ended is { HasCommitted: true })
        {
            Summary.Write(summaryFile, Summary.Of(ended.Result, job, isFinished: false).With(findings));
            terminal.Say($"{(job.DryRun ? "A real run would write" : "Written")} before the failure: {Summary.Describe(ended.Result.Changes)}");
            throw;
        }

        var (cover, changes, _) = result;
        exports.Finish();
        Summary.Write(summaryFile, Summary.Of(result, job, isFinished: true).With(findings));
        string outcome = $"{Summary.Describe(cover, result.Levels, result.LostShare, result.ByLevel)}\n"
            + string.Concat(Summary.Describe(result.ByLevel).Concat(Summary.Describe(findings)).Select(line => $"{line}\n"))
            + $"{(job.DryRun ? "A real run would write" : "Written")}: {Summary.Describe(changes)}"
            + (job.WriteProperty is { } property ? $" {Wording.Quote(property)} on {Wording.Count(result.PropertiesWritten, "node")}." : "");
        if (exports.UsesStandardOutput || changeList.UsesStandardOutput) terminal.Mention(outcome);
        else terminal.Output.WriteLine(outcome);

        void Export(TaggedCover tagged)
        {
            changeList.Write(tagged.Tree, Json.Text(tagged.Partition));
            exports.Write(tagged.Tree, Json.Text(tagged.Partition));
            findings = findings.Plus(GraphFindings.Of(tagged.Tree));
        }

        void End(RunOutcome outcome)
        {
            ended = outcome;
            changeList.Write<ChangeWriter>(
                writer => writer.Write(outcome.UnfinishedChanges.Select(own => ((string?)Json.Text(own.Partition), own.Change))));
            changeList.Finish();
        }
    }

    private JobOptions Job(ParseResult parsed, WorkerSettings settings, Terminal terminal)
    {
        string[] names = [.. settings.Jobs.Select(scheduled => scheduled.Job.Name)];
        bool selects = _subgraph.Selects(parsed);
        string name = parsed.GetValue(_job) ?? (names is [var only] && !selects ? only : new JobOptions().Name);
        var job = settings.Jobs.FirstOrDefault(scheduled => scheduled.Job.Name == name)?.Job;
        if (job is null && names.Length > 0 && !selects)
        {
            throw new InputException(
                $"The configuration has no job {Wording.Quote(name)}.{Wording.Suggestion(name, names)} Give --job with one of: "
                    + $"{Wording.List(names)}.");
        }

        job = _writing.Apply(parsed, _subgraph.Apply(parsed, job ?? new JobOptions { Name = name }, terminal));
        if (parsed.GetValue(_communityLabel) is { } label) job = job with { CommunityLabel = label };
        if (_incremental.Read(parsed) is { } follows) job = job with { Incremental = follows };

        // A configured steadiness must not stand in the way of --no-incremental.
        if (!job.Incremental) job = job with { Detection = job.Detection with { Steadiness = new DetectionOptions().Steadiness } };
        return _caption.Apply(parsed, job) with
        {
            Weight = parsed.GetValue(_weight) ?? job.Weight,
            PartitionBy = parsed.GetValue(_partitionBy) ?? job.PartitionBy,
            Rules = _rules.Apply(parsed, job.Rules),
            WriteProperty = parsed.GetValue(_writeProperty) ?? job.WriteProperty,
            Detection = _following.Apply(parsed, _method.Read(parsed, job.Detection)),
            Tolerance = parsed.GetValue(_tolerance) ?? job.Tolerance,
            Force = _force.Read(parsed) ?? job.Force,
            History = parsed.GetValue(_history) ?? job.History,
            MaxMemoryMegabytes = parsed.GetValue(_maxMemory) ?? job.MaxMemoryMegabytes,
        };
    }
}
