using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Worker.Hosting;
using Ueoc.Worker.Report;

namespace Ueoc.Worker.Output;

/// <summary>Writes the records that programs read. Their properties' names are the documented keys.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, Converters = [typeof(FiniteOrNull)])]
[JsonSerializable(typeof(CoverSummary))]
[JsonSerializable(typeof(Changes))]
[JsonSerializable(typeof(Summary))]
[JsonSerializable(typeof(StatusJson))]
[JsonSerializable(typeof(RunJson))]
[JsonSerializable(typeof(ExplanationJson))]
[JsonSerializable(typeof(SurveyJson))]
[JsonSerializable(typeof(Health))]
[JsonSerializable(typeof(ReportData))]
[JsonSerializable(typeof(ImportMap))]
internal sealed partial class Json : JsonSerializerContext
{
    private static readonly JsonSerializerOptions ForPeople = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>On one line, and without any character that could end a script element.</summary>
    public static string Compact(object record) => JsonSerializer.Serialize(record, record.GetType(), Default);

    public static string Indented(params object[] records) => Flat(records).ToJsonString(ForPeople);

    /// <summary>One object with the keys of several records.</summary>
    public static JsonObject Flat(params object[] records) => new(
        from record in records
        from property in JsonSerializer.SerializeToNode(record, record.GetType(), Default)!.AsObject()
        select KeyValuePair.Create(property.Key, property.Value?.DeepClone()));

    /// <summary>JSON has no NaN, which somebody may have stored.</summary>
    internal sealed class FiniteOrNull : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value)) writer.WriteNumberValue(value);
            else writer.WriteNullValue();
        }
    }
}
