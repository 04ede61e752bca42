using System.Collections;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ueoc.Core;

/// <summary>Users' values as JSON: the parameters, properties and cells whose types only the data can tell.</summary>
internal static class JsonValues
{
    // Partitions are named by these texts, so the spelling must never change.
    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>A value as typed: JSON where it is JSON, else the text itself.</summary>
    public static object? Parse(string text)
    {
        try
        {
            return ValueOf(JsonElement.Parse(text));
        }
        catch (JsonException)
        {
            return text;
        }
    }

    public static string Write(object? value) => NodeOf(value)?.ToJsonString(Unescaped) ?? "null";

    /// <summary>A value as people read and type it: text as it is, and anything else as JSON.</summary>
    public static string Text(object? value) => value as string ?? Write(value);

    /// <summary>The JSON of a value. With <paramref name="keepsTypes"/>, a whole double has a point, so that it reads back as one.</summary>
    public static JsonNode? NodeOf(object? value, bool keepsTypes = false) => value switch
    {
        string text => text,
        bool flag => flag,
        int or long => Convert.ToInt64(value, CultureInfo.InvariantCulture),
        double whole when keepsTypes && double.IsInteger(whole) => JsonNode.Parse(whole.ToString("F1", CultureInfo.InvariantCulture)),
        double number when double.IsFinite(number) => number,
        IReadOnlyDictionary<string, object?> map => new JsonObject(map.Select(own => KeyValuePair.Create(own.Key, NodeOf(own.Value, keepsTypes)))),
        IEnumerable list => new JsonArray([.. list.Cast<object?>().Select(item => NodeOf(item, keepsTypes))]),
        _ => null,
    };

    private static object? ValueOf(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => Values.Of(element.EnumerateObject().Select(property => (property.Name, ValueOf(property.Value)))),
        JsonValueKind.Array => element.EnumerateArray().Select(ValueOf).ToList(),
        JsonValueKind.String => element.GetString(),
        JsonValueKind.Number => element.TryGetInt64(out long whole) ? whole : (object)element.GetDouble(),
        JsonValueKind.Null => null,
        _ => element.GetBoolean(),
    };
}
