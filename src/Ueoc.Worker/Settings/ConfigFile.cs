using System.Text.Json;
using Ueoc.Core;
using Ueoc.Core.Files;

namespace Ueoc.Worker.Settings;

/// <summary>
/// Reads the JSON configuration as flat keys. Unlike the stock provider it decodes as graph files do, and keeps the
/// types of query parameters.
/// </summary>
internal static class ConfigFile
{
    public static Dictionary<string, string?> Read(string path)
    {
        var values = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        string text = TextInput.ReadSettings(path);
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new JsonDocumentOptions
                {
                    CommentHandling = JsonCommentHandling.Skip,
                    AllowTrailingCommas = true,
                    MaxDepth = Limits.Nesting,
                }
            );
            if (document.RootElement.ValueKind != JsonValueKind.Object)
                throw new InputException($"{path} must hold one JSON object, with the keys neo4j and jobs.");
            Flatten(document.RootElement, []);
            return values;
        }
        catch (JsonException fault)
        {
            // The parser's own message can quote a password.
            string line = text.Split('\n').ElementAtOrDefault((int)(fault.LineNumber ?? 0)) ?? "";
            string cause = string.IsNullOrWhiteSpace(text) ? "the file is empty"
                : fault.Message.Contains("depth of", StringComparison.Ordinal) ? $"it is nested deeper than the limit of {Limits.Nesting}"
                : line.Any("“”‘’„\u00a0".Contains) ? "this is not valid JSON. Replace curly quotes and no-break spaces by plain ones"
                : "this is not valid JSON. Check the commas, double quotes and braces here and on the line above";
            throw new InputException($"{path}, line {fault.LineNumber + 1}, column {fault.BytePositionInLine + 1}: {cause}.");
        }
        catch (InvalidOperationException)
        {
            throw new InputException($"{path} has a \\u escape that is half of a character. Write the character itself.");
        }

        void Flatten(JsonElement element, string[] keys)
        {
            bool isParameter = keys is [_, _, var section, _] && section.Equals("params", StringComparison.OrdinalIgnoreCase);
            string? value =
                isParameter ? element.GetRawText()
                : element.ValueKind is JsonValueKind.Object or JsonValueKind.Array ? null
                : element.ToString();
            if (keys is [.., var key] && key.Contains(':', StringComparison.Ordinal))
                throw new InputException($"{path}: the key {Wording.Quote(key)} must not hold a colon.");
            if (keys.Length > 0 && !values.TryAdd(string.Join(':', keys), value))
                throw new InputException($"{path}: {Wording.Quote(string.Join('.', keys))} is given twice. Keep one.");
            if (value is not null) return;

            var children = element.ValueKind == JsonValueKind.Object
                ? element.EnumerateObject().Select(property => (property.Name, property.Value))
                : element.EnumerateArray().Select((item, index) => (Name: $"{index}", Value: item));
            foreach (var (name, child) in children) Flatten(child, [.. keys, name]);
        }
    }
}
