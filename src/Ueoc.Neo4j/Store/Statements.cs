using System.Collections.Frozen;
using System.Text.RegularExpressions;
using static Ueoc.Neo4j.Identifier;

namespace Ueoc.Neo4j.Store;

/// <summary>
/// The statements in cypher/product, with their <c>/*slots*/</c> filled. Nothing else builds Cypher. Users' text gets in only as a
/// quoted identifier, or as the query that they gave to be run.
/// </summary>
internal static partial class Statements
{
    private static readonly FrozenDictionary<string, string> Texts = typeof(Statements)
        .Assembly.GetManifestResourceNames()
        .ToFrozenDictionary(
            name => name,
            name =>
            {
                using var reader = new StreamReader(typeof(Statements).Assembly.GetManifestResourceStream(name)!);
                return Comment().Replace(reader.ReadToEnd(), "").Trim();
            });

    public static IEnumerable<string> Names => Texts.Keys;

    public static string Get(string name) => Texts[name];

    /// <summary>A statement about a job's selection: all of it, or the partitions in <c>$partitions</c>.</summary>
    public static string Get(string name, JobOptions job, bool somePartitions = false) =>
        Fill(name, slot => Filling(slot, job, job.EachLabel.First(), somePartitions));

    /// <summary>A statement about one of the selection's labels, or with null about all nodes.</summary>
    public static string For(string name, JobOptions job, string? label) => Fill(name, slot => Filling(slot, job, label, somePartitions: false));

    /// <summary>A statement about one label, one type or both, apart from any job.</summary>
    public static string Of(string name, string? label, string? type) => For(name, new JobOptions { Types = type is null ? [] : [type] }, label);

    /// <summary>A statement about relationships of some types, with a label at either end or at none.</summary>
    public static string Between(string name, string? source, IEnumerable<string> types, string? target) => Fill(name, slot =>
        slot == "target" && target is not null ? $":{Quote(target)}" : Filling(slot, new() { Types = [.. types] }, source, somePartitions: false));

    /// <summary>A statement that takes from communities the shared labels that they had.</summary>
    public static string Relabelling(string name, JobOptions job, IEnumerable<string> former) => Fill(name, slot => slot == "removeFormer"
        ? string.Join(' ', former.Select(label => $"REMOVE c:{Quote(label)}"))
        : Filling(slot, job, label: null, somePartitions: false));

    /// <summary>Writes a property of users' nodes.</summary>
    public static string Tagging(JobOptions job, string property) => Fill("nodes-tag", slot => slot switch
    {
        "property" => $"n.{Quote(property)}",
        "sameKey" => job.KeyProperty is { } key ? $"AND {ValueOf(key)} = tag.key" : "",
        _ => null,
    });

    /// <summary>Looks up the selected nodes that have a label, if one is given, and one of <c>$values</c> as a property.</summary>
    public static string Find(JobOptions job, string? label, string property) =>
        Fill("find-node", slot => slot == "value" ? $"n.{Quote(property)}" : Filling(slot, job, label, somePartitions: false));

    public static string Read(PropertyRules property) => Fill("read-property", slot => slot == "value" ? ValueOf(property) : null);

    public static string ReadPossibleKeys(PropertyRules key) =>
        Fill("read-property", slot => slot == "value" ? $"[{ValueOf(key)}, {EachRulesValue(key)}]" : null);

    /// <summary>
    /// Reads a job's communities with their members' keys if one is given. A member that no rule fits also comes with each rule's value.
    /// </summary>
    public static string ReadCover(PropertyRules? key) => Fill("read-cover", _ => key switch
    {
        null => "",
        { IsByLabel: true } => $", {ValueOf(key)}, CASE WHEN ({ValueOf(key)}) IS NULL THEN [{EachRulesValue(key)}] END",
        _ => $", {ValueOf(key)}, null",
    });

    /// <summary>A user's query that returns each node once, as an id. Its own parameters keep their names, so this adds none.</summary>
    /// <param name="job">The job.</param>
    /// <param name="query">The query, without a prefix or a final semicolon.</param>
    /// <param name="graphColumns">The columns to look for relationships in, or null if it returns source and target.</param>
    /// <param name="weighted">Whether it returns a weight.</param>
    /// <param name="typed">Whether its edges have types.</param>
    /// <param name="scoped">Whether the subquery has the scope clause <c>()</c>.</param>
    public static string Wrap(JobOptions job, string query, IEnumerable<string>? graphColumns, bool weighted, bool typed, bool scoped)
    {
        string? Wrapping(string slot) => slot switch
        {
            "scope" => scoped ? " ()" : "",
            "query" => query,
            "columns" => string.Join(", ", graphColumns!.Select(Quote)),
            "weight" => weighted ? ", weight" : "",
            "type" => typed ? ", type" : "",
            "neighbour" => Neighbour("id(target)", weighted ? "weight" : null, typed ? "type" : null),
            "keyAndPartition" => KeyAndPartition(job),
            _ => null,
        };
        return Fill(graphColumns is null ? "wrap-query" : "wrap-graph", Wrapping);
    }

    /// <summary>A schema statement as the server spells it, with identifiers in its slots.</summary>
    public static string Schema(string statement, bool isLegacy, string? name = null, string? label = null, string? property = null) =>
        Fill(isLegacy ? $"{statement}.neo4j3" : statement, slot => slot switch
        {
            "name" => name is null ? "" : $" {(PlainName().IsMatch(name) ? name : Quote(name))}",
            "label" => label,
            "property" => property,
            _ => null,
        });

    private static string? Filling(string slot, JobOptions job, string? label, bool somePartitions) => slot switch
    {
        "selected" => HasLabel("n", job) + (somePartitions ? $" n.{Quote(job.PartitionBy!)} IN $partitions AND" : ""),
        "neighbourSelected" => HasLabel("m", job),
        "partition" => somePartitions ? "n[$partitionBy] AS partition," : "",
        "label" => label is null ? "" : $":{Quote(label)}",
        "target" => "",
        "small" => Texts["survey-value"],
        "types" => job.Types.Count == 0 ? "" : $":{string.Join('|', job.Types.Distinct().Select(Quote))}",
        "weight" => job.Weight is null ? "null" : $"r.{Quote(job.Weight)}",
        "key" => job.KeyProperty is { } key ? $", {ValueOf(key)} AS key" : "",
        "labels" => job.ReadsLabels ? ", labels(n) AS labels" : "",
        "neighbour" => Neighbour("id(m)", job.Weight is null ? null : "r[$weight]", job.ReadsTypes ? "type(r)" : null),
        "shared" => job.SharedLabel is { } shared ? $":{Quote(shared)}" : "",
        "sameKey" => job.KeyProperty is { } key ? $"AND {ValueOf(key)} = g.keys[i]" : "",
        "keyAndPartition" => KeyAndPartition(job),
        _ => null,
    };

    private static string Neighbour(string id, string? weight, string? type) =>
        (weight ?? type) is null ? id : $"[{string.Join(", ", ((string?[])[id, weight, type]).OfType<string>())}]";

    private static string HasLabel(string node, JobOptions job) =>
        job.Labels.Count == 0 ? "" : $"({string.Join(" OR ", job.Labels.Select(label => $"{node}:{Quote(label)}"))}) AND";

    private static string KeyAndPartition(JobOptions job) =>
        $"{ValueOf(job.KeyProperty)} AS key, {(job.PartitionBy is null ? "null" : $"n.{Quote(job.PartitionBy)}")} AS partition";

    /// <summary>The node n's value, as <see cref="PropertyRules.Pack"/> would give it.</summary>
    private static string ValueOf(PropertyRules? property)
    {
        if (property is not { IsByLabel: true }) return property is null ? "null" : $"n.{Quote(property.Rules[0].Property)}";
        var cases = property.Rules.Select((rule, number) =>
            $"{(rule.Label == PropertyRules.AnyLabel ? "ELSE" : $"WHEN n:{Quote(rule.Label)} THEN")} [{number}, n.{Quote(rule.Property)}]");
        return $"CASE {string.Join(' ', cases)} END";
    }

    private static string EachRulesValue(PropertyRules property) => string.Join(", ", property.Rules.Select(rule => $"n.{Quote(rule.Property)}"));

    // In one pass, so that a label cannot pose as a slot.
    private static string Fill(string name, Func<string, string?> filling) => Slot().Replace(Texts[name], slot =>
        filling(slot.Groups[1].Value) ?? throw new InvalidOperationException($"{name}.cypher has the unknown slot {slot.Value}."));

    [GeneratedRegex(@"/\*(\w+)\*/")]
    private static partial Regex Slot();

    [GeneratedRegex("^//.*\n", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^ueoc_[a-z0-9_]+\z")]
    private static partial Regex PlainName();
}
