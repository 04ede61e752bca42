using Ueoc.Core;
using Ueoc.Core.Files;

namespace Ueoc.Neo4j.Bolt;

/// <summary>What a connection logs in with. A secret in a file is read for each new connection, since it may be rotated during a run.</summary>
internal sealed class Credentials(ConnectionOptions options)
{
    private Values _last = Read(options);

    public Values Current()
    {
        try
        {
            return _last = Read(options);
        }
        catch (InputException)
        {
            // The file may be missing or empty for a moment while it is replaced.
            return _last;
        }
    }

    /// <summary>
    /// A failure of a connection that logged in with some credentials. If they were refused and have been replaced, it is
    /// transient.
    /// </summary>
    public DatabaseException Reconsider(DatabaseException failure, Values used) =>
        Failures.IsRefusalOfCredentials(failure) && Current().Text("credentials") != used.Text("credentials")
            ? new DatabaseException(
                "Neo4j no longer accepts the earlier token or password, and its file has a new one.",
                Remedy.Reconnect,
                failure.Code)
            : failure;

    private static Values Read(ConnectionOptions options)
    {
        if ((options.BearerToken ?? SecretIn(options.BearerTokenFile, "token")?.TrimStart()) is { } token)
            return new Values { ["scheme"] = "bearer", ["credentials"] = token };
        return (options.Password ?? SecretIn(options.PasswordFile, "password")) is { } password
            ? new Values { ["scheme"] = "basic", ["principal"] = options.Username, ["credentials"] = password }
            : new Values { ["scheme"] = "none" };
    }

    private static string? SecretIn(string? file, string kind) =>
        file is null ? null
        : TextInput.ReadSettings(file).TrimEnd() is { Length: > 0 } secret ? secret
        : throw new InputException($"The {kind} file {file} is empty.");
}
