using System.Collections;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Ueoc.Core;

/// <summary>
/// Null, booleans, numbers, text, lists and <see cref="Values"/>, to and from JSON. Bytes are written as Base64.
/// </summary>
internal static class Json
{
    /// <summary>A parameter as typed: JSON where it is JSON, else the text itself.</summary>
    public static object? Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return Value(document.RootElement);
        }
        catch (JsonException)
        {
            return text;
        }
    }

    /// <summary>JSON text. With <paramref name="forHtml"/> it holds no character that could end a script element.</summary>
    public static string Write(object? value, bool indented = false, bool forHtml = false)
    {
        using var stream = new MemoryStream();
        using (
            var writer = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = indented,
                    NewLine = "\n",
                    Encoder = forHtml ? null : JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            ))
        {
            Write(writer, value);
        }

        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    /// <summary>A value as people read and type it: text as it is, and anything else as JSON.</summary>
    public static string Text(object? value) => value as string ?? Write(value);

    private static object? Value(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            return element.ValueKind switch
            {
                JsonValueKind.Array => element.EnumerateArray().Select(Value).ToList(),
                JsonValueKind.String => element.GetString(),
                JsonValueKind.Number => element.TryGetInt64(out long whole) ? whole : (object)element.GetDouble(),
                JsonValueKind.Null => null,
                _ => element.GetBoolean(),
            };
        }

        var map = new Values();
        foreach (var property in element.EnumerateObject()) map[property.Name] = Value(property.Value);
        return map;
    }

    private static void Write(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case string text:
                writer.WriteStringValue(text);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case int or long:
                writer.WriteNumberValue(value as long? ?? (int)value);
                break;
            case double number when double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case IReadOnlyDictionary<string, object?> map:
                writer.WriteStartObject();
                foreach (var (key, item) in map)
                {
                    writer.WritePropertyName(key);
                    Write(writer, item);
                }

                writer.WriteEndObject();
                break;
            case byte[] bytes:
                writer.WriteBase64StringValue(bytes);
                break;
            case IEnumerable list:
                writer.WriteStartArray();
                foreach (object? item in list) Write(writer, item);
                writer.WriteEndArray();
                break;
            default:
                writer.WriteNullValue();
                break;
        }
    }
}
