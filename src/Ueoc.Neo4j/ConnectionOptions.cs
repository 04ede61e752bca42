namespace Ueoc.Neo4j;

/// <summary>Where the database is, and who connects. The files are read again, so what they hold may be rotated.</summary>
public sealed class ConnectionOptions
{
    /// <summary>
    /// <c>neo4j://</c> (routed) or <c>bolt://</c> (direct), each also <c>+s</c> or <c>+ssc</c>. The default is
    /// <c>bolt://localhost:7687</c>.
    /// </summary>
    public string Uri { get; init; } = "bolt://localhost:7687";

    /// <summary>The default is <c>neo4j</c>.</summary>
    public string Username { get; init; } = "neo4j";

    /// <summary>Without a password, a token or a file that holds either, Ueoc connects unauthenticated.</summary>
    public string? Password { get; init; }

    /// <summary>A file that holds the password.</summary>
    public string? PasswordFile { get; init; }

    /// <summary>A single sign-on token, used instead of a password.</summary>
    public string? BearerToken { get; init; }

    /// <summary>A file that holds the token.</summary>
    public string? BearerTokenFile { get; init; }

    /// <summary>The default is the user's home database.</summary>
    public string? Database { get; init; }

    /// <summary>A file of the certificate authorities that <c>+s</c> trusts instead of the system's, as PEM or DER.</summary>
    public string? CaFile { get; init; }

    /// <summary>A PEM file with the client's certificate, and any intermediate ones after it.</summary>
    public string? ClientCert { get; init; }

    /// <summary>A PEM file with that certificate's key, unencrypted. The default is the certificate's own file.</summary>
    public string? ClientKey { get; init; }

    /// <summary>How long a read may take, up to 86,400, or 0 for no limit. The default is the server's <c>db.transaction.timeout</c>.</summary>
    public int? ReadTimeoutSeconds { get; init; }
}
