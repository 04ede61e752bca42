using System.Collections.Frozen;
using System.Text.RegularExpressions;
using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>
/// The statements in cypher/product. A <c>/*slot*/</c> in one is filled from the job's selection. Nothing else
/// builds Cypher, and users' text gets in only as a quoted identifier.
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

    /// <summary>A statement with its slots filled, in one pass so that a label cannot pose as a slot.</summary>
    public static string Get(string name, JobOptions job, bool onePartition = false) =>
        Slot()
            .Replace(Texts[name], slot => slot.Groups[1].Value switch
                {
                    "selected" => (job.Labels.Count == 0 ? "" : $"({string.Join(" OR ", job.Labels.Select(label => $"n:{Quote(label)}"))}) AND")
                        + (onePartition ? $" n.{Quote(job.PartitionBy!)} = $partition AND" : ""),
                    "label" => $":{Quote(job.Labels[0])}",
                    "types" => job.Types.Count == 0 ? "" : $":{string.Join('|', job.Types.Distinct().Select(Quote))}",
                    "key" => job.Key is null ? "" : ", n[$key] AS key",
                    "sameKey" => job.Key is null ? "" : "AND n[$key] = g.keys[i]",
                    var unknown => throw new InvalidOperationException($"{name}.cypher has the unknown slot {unknown}."),
                });

    /// <summary>A label, type or property in backticks.</summary>
    public static string Quote(string identifier)
    {
        if (string.IsNullOrWhiteSpace(identifier) || identifier.Contains('\0', StringComparison.Ordinal))
            throw new InputException("A label, type or property must not be empty or hold a NUL character.");

        // Current servers decode \u0060 to a backtick even inside backticks.
        if (identifier.Contains("\\u", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"The name {Wording.Quote(identifier)} holds '\\u', which Neo4j reads as an escape. Write the character itself.");
        }

        return $"`{identifier.Replace("`", "``", StringComparison.Ordinal)}`";
    }

    [GeneratedRegex(@"/\*(\w+)\*/")]
    private static partial Regex Slot();

    [GeneratedRegex("^//.*\n", RegexOptions.Multiline)]
    private static partial Regex Comment();
}
