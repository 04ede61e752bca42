namespace Ueoc.Core.Files.Formats;

/// <summary>The plain values of a JSON object that may be a node or an edge, with those of its data or properties.</summary>
internal sealed class JsonItem(long line) : Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
{
    private const int MostFields = 1000;

    // What marks an object counts only if it is its own, and not one of its properties.
    private static readonly string[] Marks = ["type", "label", "labels", "identity", "elementId", "start", "startNodeElementId"];

    private Dictionary<string, string>? _marks;

    public long Line => line;

    /// <summary>Whether it wraps its values in data, as Cytoscape's elements do.</summary>
    public bool HasData { get; set; }

    public List<string> Numbers { get; } = [];

    /// <summary>Whether APOC calls it a node, or it has the fields that Neo4j Browser and the drivers give one.</summary>
    public bool IsMarkedNode => (Own("type") == "node" && Id is not null) || (DatabaseId is not null && Own("labels") is not null);

    public bool IsMarkedEdge => Own("type") == "relationship" || (DatabaseId is not null && Own("type") is not null && DatabaseEnds is not null);

    /// <summary>The keys of a marked edge's ends.</summary>
    public (string Source, string Target)? DatabaseEnds =>
        Own("start") is not null ? ("start", "end") : Own("startNodeElementId") is not null ? ("startNodeElementId", "endNodeElementId") : null;

    /// <summary>A marked edge's type.</summary>
    public string? Type => !IsMarkedEdge ? null : Own("type") == "relationship" ? Own("label") : Own("type");

    /// <summary>The labels of a node, or of the end of one of APOC's relationships.</summary>
    public string? Kinds => Own("labels");

    public string? Id => (IsOfDatabase ? DatabaseId : null) ?? First("id", "key");

    public string? Label => First(DeclaredGraph.NameKeys);

    /// <summary>The whole number that JavaScript's driver writes as two signed halves, if it is one.</summary>
    public long? Integer => Count == 2 && long.TryParse(First("high"), out long high) && long.TryParse(First("low"), out long low)
        ? (high << 32) | (uint)low
        : null;

    private string? DatabaseId => Own("identity") ?? Own("elementId");

    private bool IsOfDatabase => Own("labels") is not null || DatabaseEnds is not null;

    public string? First(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            if (TryGetValue(name, out string? value) && value.Length > 0) return value;
        }

        return null;
    }

    /// <summary>An object's own value counts before one of the same name among its properties.</summary>
    public void Set(string name, string value, bool isNested, bool isNumber)
    {
        if (!isNested && Array.IndexOf(Marks, name) >= 0) (_marks ??= [])[name] = value;
        if (Count >= MostFields || (isNested && ContainsKey(name))) return;
        this[name] = value;
        if (isNumber) Numbers.Add(name);
    }

    private string? Own(string name) => _marks?.GetValueOrDefault(name);
}
