using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j;

/// <summary>Where the database is, and who connects.</summary>
public sealed class ConnectionOptions
{
    /// <summary>
    /// <c>neo4j://</c> (routed) or <c>bolt://</c> (direct), each also <c>+s</c> or <c>+ssc</c>. The default is
    /// <c>bolt://localhost:7687</c>.
    /// </summary>
    public string Uri { get; init; } = "bolt://localhost:7687";

    /// <summary>The default is <c>neo4j</c>.</summary>
    public string Username { get; init; } = "neo4j";

    /// <summary>Without a password, a password file or a token, Ueoc connects unauthenticated.</summary>
    public string? Password { get; init; }

    /// <summary>A file that holds the password. It is read at every run, so it may be rotated.</summary>
    public string? PasswordFile { get; init; }

    /// <summary>A single sign-on token, used instead of a password.</summary>
    public string? BearerToken { get; init; }

    /// <summary>The default is the user's home database.</summary>
    public string? Database { get; init; }

    internal IDatabase Open(TimeProvider time) => new BoltDatabase(Endpoint.Parse(Uri), Credentials(), Database, time);

    internal void Validate()
    {
        Endpoint.Parse(Uri);
        Credentials();
    }

    private Values Credentials()
    {
        if (BearerToken is not null) return new Values { ["scheme"] = "bearer", ["credentials"] = BearerToken };
        string? password = Password ?? (PasswordFile is null ? null : TextInput.ReadSettings(PasswordFile).TrimEnd());
        if (password is "" && Password is null) throw new InputException($"The password file {PasswordFile} is empty.");
        return password is null
            ? new Values { ["scheme"] = "none" }
            : new Values
            {
                ["scheme"] = "basic",
                ["principal"] = Username,
                ["credentials"] = password,
            };
    }
}
