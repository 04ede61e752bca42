using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ueoc.Core.Tracking;

/// <summary>The kinds of sets that a result does not show.</summary>
internal enum Stage
{
    Level,
    Uncut,
    Usual,
}

/// <summary>The part that one community has of a set that the result does not show.</summary>
/// <param name="Label">What all parts of the set call it. It is negative, and so is no community's id.</param>
/// <param name="Stage">The kind of set.</param>
/// <param name="Level">Its level.</param>
/// <param name="Parent">Its parent's label, or 0.</param>
/// <param name="Nodes">The record of the part's nodes, or null if those are all of the community's.</param>
internal sealed record Share(long Label, Stage Stage = Stage.Level, int Level = 0, long Parent = 0, string? Nodes = null);

/// <summary>
/// What one community keeps of the <see cref="Making"/>. So a change to the graph rewrites only the states of the communities
/// that it touches.
/// </summary>
/// <param name="Others">
/// At the finest level, the record of the nodes in which it differs from the set that the search found: those that are no
/// members, and those that a minimum strength has added or taken out.
/// </param>
/// <param name="Self">At the main level, its own label, level and parent.</param>
/// <param name="Shares">At the main level, its parts of the sets that are not shown.</param>
/// <param name="Seen">What the user had said about it.</param>
internal sealed record Origin(string? Others = null, Share? Self = null, Share[]? Shares = null, Seen? Seen = null)
{
    /// <summary>Null for a text that somebody has overwritten.</summary>
    public static Origin? Parse(string? text)
    {
        try
        {
            return text is null ? null : JsonSerializer.Deserialize(text, OriginJson.Default.Origin);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public string Format() => JsonSerializer.Serialize(this, OriginJson.Default.Origin).Replace(@"\u002B", "+", StringComparison.Ordinal);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(Origin))]
internal sealed partial class OriginJson : JsonSerializerContext;
