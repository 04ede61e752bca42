namespace Ueoc.Core.Files.Formats;

/// <summary>The plain values of a JSON object that may be a node or an edge, with those of its data or properties.</summary>
internal sealed class JsonItem(long line) : Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
{
    private const int MostFields = 1000;

    private string? _mark;

    public long Line => line;

    /// <summary>Whether it wraps its values in data, as Cytoscape's elements do.</summary>
    public bool HasData { get; set; }

    public List<string> Numbers { get; } = [];

    public bool IsMarkedNode => _mark == "node" && Id is not null;

    public bool IsMarkedEdge => _mark == "relationship";

    public string? Id => First("id", "key");

    public string? Label => First(DeclaredGraph.NameKeys);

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
        if (!isNested && name == "type") _mark = value;
        if (Count >= MostFields || (isNested && ContainsKey(name))) return;
        this[name] = value;
        if (isNumber) Numbers.Add(name);
    }
}
