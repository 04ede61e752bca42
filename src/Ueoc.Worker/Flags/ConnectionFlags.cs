using System.CommandLine;
using System.Globalization;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Hosting;
using Ueoc.Worker.Commands;
using Ueoc.Worker.Settings;

namespace Ueoc.Worker.Flags;

/// <summary>Where the database is, from flags, an env file, the environment and the configuration file, in that order.</summary>
internal sealed class ConnectionFlags(FlagGroup flags)
{
    private readonly Option<string?> _uri = flags.Text(
        "--uri",
        "URI",
        "neo4j:// or bolt://, with +s or +ssc for TLS. Default: NEO4J_URI, else bolt://localhost:7687.",
        "-a");
    private readonly Option<string?> _username = flags.Text("--username", "NAME", "Default: NEO4J_USERNAME, else neo4j.", "-u");
    private readonly Option<string?> _password = flags.Text(
        "--password",
        "SECRET",
        "Other users can see a flag, so prefer NEO4J_PASSWORD or NEO4J_PASSWORD_FILE.",
        "-p");
    private readonly Option<string?> _database = flags.Text("--database", "NAME", "Default: NEO4J_DATABASE, else the user's home database.", "-d");
    private readonly Option<string?> _envFile = flags.Text(
        "--env-file",
        "FILE",
        "A file of NEO4J_ variables, such as the one that Aura gives you.");
    private readonly Option<string?> _caFile = flags.Text("--ca-file", "FILE", "With +s, trust these authorities instead of the system's.");
    private readonly Option<string?> _clientCert = flags.Text("--client-cert", "FILE", "A PEM certificate to show to the server.");
    private readonly Option<string?> _clientKey = flags.Text("--client-key", "FILE", "Its PEM key. Default: the certificate's file.");
    private readonly Option<int?> _readTimeout = flags.Value(
        "--read-timeout",
        Syntax.Integer() with { Name = "SECONDS" },
        "How long a read may take; 0 for no limit. Default: the server's db.transaction.timeout.");

    public ConnectionFlags(Verb verb)
        : this(verb[Topic.Connection])
    {
    }

    public Option<string?> Config { get; } = flags.Text("--config", "FILE", "A JSON file with the connection and named jobs.");

    public Option[] All => [.. flags.Options];

    public IEnumerable<Option> WithoutSecrets => All.Except([_password]);

    public string?[] Files(ParseResult parsed) => [.. new[] { _envFile, _caFile, _clientCert, _clientKey, Config }.Select(parsed.GetValue)];

    public WorkerSettings Settings(ParseResult parsed, Terminal terminal)
    {
        var layers = new Layers(parsed.GetValue(Config));
        layers.Add(terminal.Variables);
        if (parsed.GetValue(_envFile) is { } file) layers.Add(EnvFile.Read(file));
        layers.Add(new Dictionary<string, string>
        {
            ["NEO4J_URI"] = parsed.GetValue(_uri) ?? "",
            ["NEO4J_USERNAME"] = parsed.GetValue(_username) ?? "",
            ["NEO4J_PASSWORD"] = parsed.GetValue(_password) ?? "",
            ["NEO4J_DATABASE"] = parsed.GetValue(_database) ?? "",
            [$"{Layers.Prefix}neo4j__caFile"] = parsed.GetValue(_caFile) ?? "",
            [$"{Layers.Prefix}neo4j__clientCert"] = parsed.GetValue(_clientCert) ?? "",
            [$"{Layers.Prefix}neo4j__clientKey"] = parsed.GetValue(_clientKey) ?? "",
            [$"{Layers.Prefix}neo4j__readTimeout"] = parsed.GetValue(_readTimeout)?.ToString(CultureInfo.InvariantCulture) ?? "",
        });
        return layers.Read();
    }

    public UeocClient Client(ParseResult parsed, Terminal terminal) => terminal.Connect(Settings(parsed, terminal).Connection, terminal);
}
