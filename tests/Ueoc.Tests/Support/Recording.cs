using System.Text.Json;

namespace Ueoc.Tests.Support;

/// <summary>The conversations that were recorded with current servers.</summary>
internal static class Recording
{
    public static JsonElement Of(string server) =>
        JsonElement.Parse(File.ReadAllText(InRepository($"tests/Ueoc.Tests/Recordings/neo4j-{server}.json")));

    /// <summary>What the server said of a conversation's first failure.</summary>
    public static (string Code, string Message) FailureIn(string conversation, string server = "2026.08")
    {
        var step = Of(server).GetProperty(conversation).EnumerateArray().First(step => step.GetProperty("message").GetString() == "FAILURE");
        var failure = step.GetProperty("fields")[0];
        return (failure.GetProperty("code").GetString()!, failure.GetProperty("message").GetString()!);
    }
}
