using System.CommandLine;
using Ueoc.Core;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Commands;

internal sealed class InspectCommand : Verb
{
    private readonly Argument<string?> _file;
    private readonly Option<bool> _json;
    private readonly Option<string?> _members;
    private readonly ConnectionFlags _connection;
    private readonly FileFlags _files;

    public InspectCommand()
        : base(
            "inspect",
            "Say what a database or a file holds, and suggest commands to start with. Writes nothing.",
            "ueoc inspect",
            "ueoc inspect --members Customer",
            "ueoc inspect --env-file aura.txt --json",
            "ueoc inspect edges.csv")
    {
        _file = Positional("FILE", $"{FileFlags.Formats} Without it, the database is read.", optional: true);
        _json = Common.Switch("--json", "One JSON object with the keys labels, types, patterns, hubs and commands.");
        _members = Common.Text("--members", "LABEL", "Suggest commands that tag this label.");
        _connection = new ConnectionFlags(this);
        _files = new FileFlags(this, hasNodeRules: false);
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string? path = parsed.GetValue(_file);
        Option[] ofFile = [.. _files.Layout, _files.Weight, .. _files.Rules.All];
        if (path is null) parsed.Refuse("applies only to a file", ofFile);
        else parsed.Refuse("does not apply to a file", _connection.All);

        var survey = path is null
            ? await _connection.Client(parsed, terminal).InspectAsync(cancellation)
            : GraphSurvey.Of(await _files.ReadAsync(parsed, path, terminal, cancellation));
        var ideas = new Suggestions(survey, parsed.GetValue(_members));
        var suggestions = path is null
            ? ideas.ToRun(parsed.Repeat(_connection.WithoutSecrets))
            : ideas.ToDetect([path.StartsWith('-') && path != "-" ? $"./{path}" : path, .. parsed.Repeat(ofFile)]);
        if (parsed.GetValue(_json)) terminal.Output.WriteLine(Json.Indented(new SurveyJson(survey, suggestions)));
        else SurveyText.Describe(survey, suggestions, isDatabase: path is null, terminal.Output);
    }
}
