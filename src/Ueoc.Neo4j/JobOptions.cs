using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>Which subgraph to tag, and how. Select it by <see cref="Labels"/> and <see cref="Types"/>, or by <see cref="Query"/>.</summary>
public sealed record JobOptions
{
    internal const string DefaultName = "name", DefaultCommunityLabel = "Community", NoLabel = "none";

    /// <summary>Keeps this job's communities apart from others'. Up to 200 characters, without <c>[</c>. The default is <c>default</c>.</summary>
    public string Name { get; init; } = "default";

    /// <summary>Nodes with any of these labels; all nodes if there are none.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>Relationships of any of these types; all types if there are none.</summary>
    public IReadOnlyList<string> Types { get; init; } = [];

    /// <summary>
    /// Read-only Cypher that returns relationships, paths, or nodes as <c>source</c> and <c>target</c>; and optionally a number as <c>weight</c>.
    /// </summary>
    public string? Query { get; init; }

    /// <summary>The query's parameters: null, booleans, integers, doubles, strings, or lists of them.</summary>
    public IReadOnlyDictionary<string, object?> Parameters { get; init; } = new Values();

    /// <summary>The relationship property that holds the weight. A relationship without it weighs 1.</summary>
    public string? Weight { get; init; }

    /// <summary>The property that identifies a node: text or a whole number, present and unique. The default is Neo4j's internal id.</summary>
    public string? Key { get; init; }

    /// <summary>
    /// A key for each label. The first label that a node has applies, and a key need be unique only within its label. An entry
    /// without a label, like <see cref="Key"/>, serves the other nodes.
    /// </summary>
    public IReadOnlyList<NodeProperty> Keys { get; init; } = [];

    /// <summary>
    /// The property that people know a node by, or one for each label. With any, each community gets a <c>caption</c>
    /// that names some of its members.
    /// </summary>
    public IReadOnlyList<NodeProperty> Captions { get; init; } = [];

    /// <summary>
    /// The node property that holds the group of some members, or a list of groups. Each group becomes one community, which has
    /// that <c>group</c>, keeps its id, and always has those members.
    /// </summary>
    public string? Known { get; init; }

    /// <summary>Tags each value of this node property as a subgraph of its own.</summary>
    public string? PartitionBy { get; init; }

    /// <summary>What the relationships weigh, which hubs are left out, and who can be a member.</summary>
    public GraphRules Rules { get; init; } = new();

    /// <summary>
    /// A property that gets the id of each member's primary community, in a tree at the level nearest to 0. Only the job's own
    /// ids are ever replaced, and a run refuses a property that nodes have before the job first selects them.
    /// </summary>
    public string? WriteProperty { get; init; }

    /// <summary>
    /// The label that communities have besides <c>UeocCommunity</c>, or <c>none</c>. The default is <c>Community</c>, which a
    /// new job leaves off if it is already yours.
    /// </summary>
    public string CommunityLabel { get => GivenLabel ?? DefaultCommunityLabel; init => GivenLabel = value; }

    /// <summary>The method and its settings.</summary>
    public DetectionOptions Detection { get; init; } = new();

    /// <summary>
    /// Starts from the stored cover, and changes only what gains more than <see cref="DetectionOptions.Steadiness"/> asks.
    /// It is the default of the local method, and the paper's cannot do it.
    /// </summary>
    public bool Incremental { get => GivenIncremental ?? Detection.Method == DetectionMethod.Local; init => GivenIncremental = value; }

    /// <summary>A membership's conductance and strength are rewritten only when they are off by more, from 0, the default, to 1.</summary>
    public double Tolerance { get; init; }

    /// <summary>Reads and plans, and writes nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>Writes even if the run looks like a mistake. It still deletes nothing of a user's.</summary>
    public bool Force { get; init; }

    /// <summary>
    /// Writes in transactions of about a tenth of a second, so that other writers hardly wait. That is the default. Without it, a
    /// transaction has up to <see cref="BatchSize"/> changes.
    /// </summary>
    public bool Gentle { get; init; } = true;

    /// <summary>How long a killed worker blocks the job, from 1 to 86,400. The default is 60.</summary>
    public int LeaseSeconds { get; init; } = 60;

    /// <summary>The most changes in one transaction, from 1 to 10,000,000. The default is 100,000.</summary>
    public int BatchSize { get; init; } = 100_000;

    /// <summary>How many runs are kept, from 1 to 100,000. The default is 100.</summary>
    public int History { get; init; } = 100;

    /// <summary>A graph that needs more megabytes is refused. The default is the memory that the process may use.</summary>
    public int? MaxMemoryMegabytes { get; init; }

    /// <summary>Null unless it was given, since its default depends on the database.</summary>
    internal string? GivenLabel { get; init; }

    /// <summary>Null unless it was given, since its default depends on the method.</summary>
    internal bool? GivenIncremental { get; init; }

    internal IEnumerable<NodeProperty> AllKeys => Key is null ? Keys : [.. Keys, new(Key)];

    internal IEnumerable<string> ParameterEntries =>
        Parameters.Select(parameter => $"{parameter.Key}={JsonValues.NodeOf(parameter.Value, keepsTypes: true)?.ToJsonString() ?? "null"}");

    internal PropertyRules? KeyProperty => PropertyRules.Of("--key", AllKeys, Labels);

    internal PropertyRules? CaptionProperty => PropertyRules.Of("--caption", Captions, []);

    /// <summary>What names nodes to people where nothing is stored.</summary>
    internal PropertyRules CaptionOrDefault => CaptionProperty ?? KeyProperty ?? PropertyRules.Plain(DefaultName);

    /// <summary>Whether a worker runs it, so that nobody can give it a flag.</summary>
    internal bool IsScheduled { get; init; }

    /// <summary>Whether the default label is left off, since it is the user's.</summary>
    internal bool YieldsLabel { get; init; }

    internal string? SharedLabel => YieldsLabel || CommunityLabel == NoLabel ? null : CommunityLabel;

    /// <summary>Whether a read by labels and types needs each node's labels. With one label, all nodes are alike.</summary>
    internal bool ReadsLabels => Labels.Count != 1 || Rules.NeedsLabels;

    /// <summary>The same for each relationship's type.</summary>
    internal bool ReadsTypes => Types.Count != 1 || Rules.TypeWeights.Count > 0;

    /// <summary>The selected labels, or one null for all nodes.</summary>
    internal IEnumerable<string?> EachLabel => Labels.Distinct().DefaultIfEmpty();

    internal JobOptions WithKeys(string[] entries) => Array.ConvertAll(entries, NodeProperty.Parse) switch
    {
        [{ Label: null } only] => this with { Key = only.Property, Keys = [] },
        var keys => this with { Key = null, Keys = keys },
    };

    internal JobOptions WithCaptions(string[] entries) => this with { Captions = Array.ConvertAll(entries, NodeProperty.Parse) };

    /// <summary>The job with more parameters, each given as <c>NAME=VALUE</c>. No entries at all remove those that it has.</summary>
    internal JobOptions WithParameters(string[] entries)
    {
        var given = entries.Select(entry => entry.Split('=', 2) is [{ Length: > 0 } name, var value]
            ? (name, JsonValues.Parse(value))
            : throw new InputException("--param takes NAME=VALUE, such as since=2024."));
        return this with { Parameters = Values.Of(entries.Length == 0 ? [] : Parameters.Select(own => (own.Key, own.Value)).Concat(given)) };
    }

    /// <summary>Checks what cleaning needs too: the name, and the ranges.</summary>
    internal void ValidateWriting()
    {
        if (string.IsNullOrWhiteSpace(Name) || Name.Length > 200 || Name.Any(letter => letter == '[' || char.IsControl(letter)))
            throw new InputException($"The job name {Wording.Quote(Name)} must be 1 to 200 characters, without '[' or control characters.");
        JobSettings.All.CheckRanges(this);
    }

    internal void Validate()
    {
        ValidateWriting();
        Detection.Validate();
        Rules.Validate();
        var identifiers = Labels.Concat(Types).Concat([Weight, Key, Known, PartitionBy, WriteProperty, CommunityLabel]).OfType<string>();
        foreach (string identifier in identifiers) Identifier.Validate(identifier);
        _ = (KeyProperty, CaptionProperty);
        bool byPattern = Labels.Count + Types.Count > 0;
        string? fault = this switch
        {
            { Query: null } when !byPattern =>
                "Say what to read: --label and --type, or --query. ueoc inspect shows what there is, and suggests a command.",
            { Query: not null } when byPattern => "Give --label and --type, or --query, not both.",
            { Query: { } query } when string.IsNullOrWhiteSpace(query) => "The query is empty.",
            { Query: not null, Weight: not null } => "--weight does not apply to a query. Return the weight in a column named weight.",
            { Query: null, Parameters.Count: > 0 } => "--param applies only to a query.",
            { Query: null, Weight: null, Rules.MinWeight: not null } => "--min-weight needs --weight.",
            { Rules.Members.Count: > 0, Detection.Method: DetectionMethod.Paper } => "--members needs the local method.",
            _ when CommunityLabel.StartsWith("Ueoc", StringComparison.Ordinal) =>
                "Labels that begin with Ueoc are its own. Choose another --community-label.",
            { Known: not null } when Known == WriteProperty =>
                "--known and --write-property need different properties, or each run would feed on the last.",
            { Incremental: true, Detection.Method: DetectionMethod.Paper } => "--incremental needs the local method.",
            _ => null,
        };
        if (fault is not null) throw new InputException(fault);
    }
}
