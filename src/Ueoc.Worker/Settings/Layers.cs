using Microsoft.Extensions.Configuration;
using Ueoc.Neo4j.Hosting;

namespace Ueoc.Worker.Settings;

/// <summary>The configuration file with sets of variables laid over it, each overriding what lies beneath.</summary>
internal sealed class Layers(string? configFile)
{
    public const string Prefix = "UEOC__";

    public static readonly Dictionary<string, string> KeyOfVariable = new()
    {
        ["NEO4J_URI"] = "neo4j:uri",
        ["NEO4J_USERNAME"] = "neo4j:username",
        ["NEO4J_PASSWORD"] = "neo4j:password",
        ["NEO4J_PASSWORD_FILE"] = "neo4j:passwordFile",
        ["NEO4J_BEARER_TOKEN"] = "neo4j:bearerToken",
        ["NEO4J_BEARER_TOKEN_FILE"] = "neo4j:bearerTokenFile",
        ["NEO4J_DATABASE"] = "neo4j:database",
    };

    private static readonly string[] Secrets = ["neo4j:password", "neo4j:passwordFile", "neo4j:bearerToken", "neo4j:bearerTokenFile"];

    private readonly Dictionary<string, string?> _values = configFile is null
        ? new(StringComparer.OrdinalIgnoreCase)
        : ConfigFile.Read(configFile);

    public void Add(IReadOnlyDictionary<string, string> variables)
    {
        var layer = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (
            var (name, value) in variables
                .Where(variable => variable.Value.Length > 0)
                .OrderBy(variable => variable.Key, StringComparer.Ordinal))
        {
            if (KeyOfVariable.TryGetValue(name, out string? key)) layer[key] = value;
            else if (name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)) layer[AsSpeltBeneath(name[Prefix.Length..].Split("__"))] = value;
        }

        // A password file above must win over a password beneath.
        if (Secrets.Any(layer.ContainsKey)) Array.ForEach(Secrets, secret => _values.Remove(secret));
        foreach (var (key, value) in layer) _values[key] = NamesAFile(key.ToUpperInvariant()) ? Path.GetFullPath(value) : value;
    }

    public WorkerSettings Read() =>
        WorkerSettings.Read(
            new ConfigurationBuilder().AddInMemoryCollection(_values).Build(),
            configFile is null ? "" : Path.GetDirectoryName(configFile) ?? "");

    private static bool NamesAFile(string key) =>
        key is "NEO4J:CLIENTCERT" or "NEO4J:CLIENTKEY"
        || (key.EndsWith("FILE", StringComparison.Ordinal) && !key.Contains(":PARAMS:", StringComparison.Ordinal));

    // Keys ignore case, but job names do not: UEOC__JOBS__PEOPLE__… must not rename the job "people".
    private string AsSpeltBeneath(string[] path)
    {
        if (path.Length > 1)
        {
            string parent = $"{path[0]}:{path[1]}:";
            path[1] = _values.Keys.FirstOrDefault(key => key.StartsWith(parent, StringComparison.OrdinalIgnoreCase))?.Split(':')[1] ?? path[1];
        }

        return string.Join(':', path);
    }
}
