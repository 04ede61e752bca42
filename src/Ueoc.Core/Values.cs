namespace Ueoc.Core;

/// <summary>A Cypher map, or a user's JSON object.</summary>
internal sealed class Values() : Dictionary<string, object?>(StringComparer.Ordinal)
{
    public static Values Of(IEnumerable<(string Key, object? Value)> entries)
    {
        var map = new Values();
        foreach (var (key, value) in entries) map[key] = value;
        return map;
    }

    public string? Text(string key) => this.GetValueOrDefault(key) as string;

    public long Integer(string key) => this.GetValueOrDefault(key) as long? ?? 0;

    public double Number(string key) => this.GetValueOrDefault(key) as double? ?? Integer(key);

    public Values? Map(string key) => this.GetValueOrDefault(key) as Values;

    public IEnumerable<T> List<T>(string key) => (this.GetValueOrDefault(key) as IEnumerable<object?> ?? []).OfType<T>();
}
