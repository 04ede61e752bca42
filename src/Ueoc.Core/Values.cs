namespace Ueoc.Core;

/// <summary>A JSON object or a Cypher map.</summary>
internal sealed class Values() : Dictionary<string, object?>(StringComparer.Ordinal)
{
    public string? Text(string key) => this.GetValueOrDefault(key) as string;

    public long Integer(string key) => this.GetValueOrDefault(key) as long? ?? 0;

    public double Number(string key) => this.GetValueOrDefault(key) as double? ?? Integer(key);

    public Values? Map(string key) => this.GetValueOrDefault(key) as Values;

    public IEnumerable<T> List<T>(string key) => (this.GetValueOrDefault(key) as List<object?> ?? []).OfType<T>();
}
