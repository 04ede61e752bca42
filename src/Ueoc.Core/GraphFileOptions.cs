using System.Text;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Core;

/// <summary>What to do where a graph file does not speak for itself.</summary>
public sealed record GraphFileOptions
{
    /// <summary>
    /// The column of one end, by name or by number from 1. By default it is recognised from the header, or is the
    /// first.
    /// </summary>
    public string? Source { get; init; }

    /// <summary>The column of the other end. By default it is recognised from the header, or is the second.</summary>
    public string? Target { get; init; }

    /// <summary>
    /// The column or attribute of the weight. By default one named <c>weight</c>, or a third column of numbers.
    /// </summary>
    public string? Weight { get; init; }

    /// <summary>Ignores any weights.</summary>
    public bool Unweighted { get; init; }

    /// <summary>The column or attribute of the types. By default a column named like <c>type</c>, or a relation between the ends.</summary>
    public string? Type { get; init; }

    /// <summary>What the edges weigh, which hubs are left out, and who can be a member. A load uses only the weights.</summary>
    public GraphRules Rules { get; init; } = new();

    /// <summary>Whether the first row is a header. By default this is worked out.</summary>
    public bool? Header { get; init; }

    /// <summary>
    /// The format, where the content does not settle it: a name that docs/files.md lists, such as <c>adjlist</c>.
    /// </summary>
    public string? Format { get; init; }

    /// <summary>The encoding of text without a byte-order mark. By default it is UTF-8, and other bytes are refused.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The paths of tables with a row for each node, which give captions and add nodes without edges.</summary>
    public IReadOnlyList<string> Nodes { get; init; } = [];

    /// <summary>Their column of ids, by name or by number from 1. By default the one whose values the edges use.</summary>
    public string? NodeId { get; init; }

    /// <summary>Their column of captions. By default one named <c>label</c>, <c>name</c> or <c>title</c>.</summary>
    public string? Caption { get; init; }

    /// <summary>Their column of labels. By default one named <c>:LABEL</c>, <c>labels</c>, <c>kind</c> or <c>type</c>.</summary>
    public string? Label { get; init; }

    /// <summary>Told of each choice that the reader made and the user may want to check.</summary>
    public Action<string>? Notice { get; init; }

    /// <inheritdoc cref="Graph.Reading"/>
    internal string? Reading
    {
        get
        {
            var rules = RuleSettings.All.ToStored(Rules).SelectMany(rule => rule.Value.Select(text => $"{rule.Key} {text}"));
            string[] given = [.. rules, .. Weight is not null ? [$"weight {Weight}"] : Unweighted ? ["unweighted"] : (string[])[]];
            return given.Length == 0 ? null : string.Join("; ", given.Distinct().Order(StringComparer.Ordinal));
        }
    }

    internal int Threads { get; init; } = new DetectionOptions().Threads;

    internal IReadOnlyList<ITableFile> TableFiles { get; init; } = [];

    /// <summary>A workbook's sheet of edges.</summary>
    internal string? Sheet { get; init; }

    /// <summary>False for a file of the kind that Ueoc writes, which is UTF-8 whatever the graph's file is.</summary>
    internal bool TakesEncoding { get; init; } = true;

    /// <summary>Whether one of the flags that only some formats have a use for is given.</summary>
    internal bool Has(string flag) => flag switch
    {
        "--source" => Source is not null,
        "--target" => Target is not null,
        "--weight" => Weight is not null,
        "--type-column" => Type is not null,
        "--header" => Header == true,
        "--no-header" => Header == false,
        "--sheet" => Sheet is not null,
        "--encoding" => Encoding is not null,
        _ => throw new ArgumentOutOfRangeException(nameof(flag)),
    };
}
