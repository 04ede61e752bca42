using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>A user's label, type or property, made safe for a statement.</summary>
internal static class Identifier
{
    public static bool IsValid(string identifier) => FaultOf(identifier) is null;

    public static void Validate(string identifier)
    {
        if (FaultOf(identifier) is { } fault) throw new InputException(fault);
    }

    public static string Quote(string identifier)
    {
        Validate(identifier);
        return $"`{identifier.Replace("`", "``", StringComparison.Ordinal)}`";
    }

    private static string? FaultOf(string identifier)
    {
        if (string.IsNullOrWhiteSpace(identifier) || identifier.Contains('\0', StringComparison.Ordinal))
            return "A label, type or property must not be empty or hold a NUL character.";

        // Current servers decode \u0060 to a backtick even inside backticks.
        return identifier.Contains("\\u", StringComparison.OrdinalIgnoreCase)
            ? $"The name {Wording.Quote(identifier)} holds '\\u', which Neo4j reads as an escape. Write the character itself."
            : null;
    }
}
