using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Core.Files.Exports;
using Ueoc.Neo4j;

namespace Ueoc.Worker.Flags;

/// <summary>What to read from the database.</summary>
internal sealed class SubgraphFlags(Command command)
{
    private readonly Option<string[]> _labels = command.Texts("--label", "LABEL", "Read nodes with this label. Repeatable.");
    private readonly Option<string[]> _types = command.Texts("--type", "TYPE", "Read relationships of this type. Repeatable.");
    private readonly Option<string?> _query = command.Text(
        "--query",
        "CYPHER",
        "Or: a read-only query that returns relationships, paths, or nodes as source and target; and optionally weight.");
    private readonly Option<string[]> _parameters = command.Texts(
        "--param",
        "NAME=VALUE",
        "A parameter of the query: JSON, or else text. Repeatable.");
    private readonly Option<string[]> _key = command.Texts(
        "--key",
        "[LABEL=]PROPERTY",
        "The property that identifies a node. Repeatable, one for each label.");

    public Option<string?> QueryFile { get; } = command.Text("--query-file", "FILE", "The query, from a file.");

    public Option[] All => [_labels, _types, _query, QueryFile, _parameters, _key];

    public bool Selects(ParseResult parsed) => All[..4].Any(option => parsed.GetResult(option) is not null);

    /// <summary>The columns that a job's exports need.</summary>
    public static Extras ExtrasOf(JobOptions job) => new(
        Partition: job.PartitionBy is not null,
        Label: job.Keys.Any(key => key.IndexOf('=', StringComparison.Ordinal) > 0),
        Level: job.Detection.Levels is not null)
    {
        IsOfJob = true,
    };

    /// <summary>The job with the flags that were given. A selection among them replaces the job's whole selection.</summary>
    public JobOptions Apply(ParseResult parsed, JobOptions job, Terminal terminal)
    {
        string? query = parsed.GetValue(_query), file = parsed.GetValue(QueryFile);
        if (query is not null && file is not null) throw new InputException("Give --query or --query-file, not both.");
        if (Selects(parsed))
        {
            query ??= file is null ? null : TextInput.ReadSettings(file, terminal.Say);
            job = job with
            {
                Labels = parsed.GetValue(_labels) ?? [],
                Types = parsed.GetValue(_types) ?? [],
                Query = query,
                Parameters = new Values(),
            };
        }

        var parameters = new Values();
        foreach (var (name, value) in job.Parameters) parameters[name] = value;
        foreach (string[] pair in (parsed.GetValue(_parameters) ?? []).Select(pair => pair.Split('=', 2)))
        {
            if (pair is not [{ Length: > 0 } name, var value]) throw new InputException("--param takes NAME=VALUE, such as since=2024.");
            parameters[name] = Json.Parse(value);
        }

        return parsed.GetValue(_key) switch
        {
            null or [] => job with { Parameters = parameters },
            [var key] when !key.Contains('=', StringComparison.Ordinal) => job with { Parameters = parameters, Key = key, Keys = [] },
            var keys => job with { Parameters = parameters, Key = null, Keys = keys },
        };
    }
}
