using System.CommandLine;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Hosting;
using Ueoc.Neo4j.Running;
using Ueoc.Worker.Settings;

namespace Ueoc.Worker.Flags;

/// <summary>Where the database is, from flags, an env file, the environment and the configuration file, in that order.</summary>
internal sealed class ConnectionFlags(Command command)
{
    private readonly Option<string?> _uri = command.Text(
        "--uri",
        "URI",
        "neo4j:// or bolt://, with +s or +ssc for TLS. Default: NEO4J_URI, else bolt://localhost:7687.",
        "-a");
    private readonly Option<string?> _username = command.Text("--username", "NAME", "Default: NEO4J_USERNAME, else neo4j.", "-u");
    private readonly Option<string?> _password = command.Text(
        "--password",
        "SECRET",
        "Other users can see a flag, so prefer NEO4J_PASSWORD or NEO4J_PASSWORD_FILE.",
        "-p");
    private readonly Option<string?> _database = command.Text("--database", "NAME", "Default: NEO4J_DATABASE, else the user's home database.", "-d");
    private readonly Option<string?> _envFile = command.Text(
        "--env-file",
        "FILE",
        "A file of NEO4J_ variables, such as the one that Aura gives you.");

    public Option<string?> Config { get; } = command.Text("--config", "FILE", "A JSON file with the connection and named jobs.");

    public Option[] All => [_uri, _username, _password, _database, _envFile, Config];

    public string?[] Files(ParseResult parsed) => [parsed.GetValue(_envFile), parsed.GetValue(Config)];

    public WorkerSettings Settings(ParseResult parsed, Terminal terminal)
    {
        var layers = new Layers(parsed.GetValue(Config), terminal.Say);
        layers.Add(terminal.Variables);
        if (parsed.GetValue(_envFile) is { } file) layers.Add(EnvFile.Read(file, terminal.Say));
        layers.Add(new Dictionary<string, string>
        {
            ["NEO4J_URI"] = parsed.GetValue(_uri) ?? "",
            ["NEO4J_USERNAME"] = parsed.GetValue(_username) ?? "",
            ["NEO4J_PASSWORD"] = parsed.GetValue(_password) ?? "",
            ["NEO4J_DATABASE"] = parsed.GetValue(_database) ?? "",
        });
        return layers.Read();
    }

    public UeocClient Client(ParseResult parsed, Terminal terminal) => new(Settings(parsed, terminal).Connection, terminal);

    /// <summary>Reads from the database, starting over after a transient failure.</summary>
    public Task<T> ReadAsync<T>(ParseResult parsed, Terminal terminal, Func<Session, Task<T>> read, CancellationToken cancellation) =>
        Client(parsed, terminal).InSessionAsync(session => session.RetriesFor(command.Name).WorkAsync(() => read(session), cancellation));
}
