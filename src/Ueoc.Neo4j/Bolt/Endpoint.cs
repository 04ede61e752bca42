using System.Net;
using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

internal enum Encryption
{
    None,
    Verified,
    AnyCertificate,
}

/// <summary>A server's address and how to talk to it. <c>Routing</c> is the routing context, or null for a direct connection.</summary>
internal sealed record Endpoint(string Host, int Port, Encryption Encryption, Values? Routing)
{
    private const int DefaultPort = 7687;

    /// <summary>One of the host's addresses, once its name is resolved.</summary>
    public IPAddress? Ip { get; init; }

    public Certificates Certificates { get; init; } = new(null, null);

    /// <summary>What the connections to this server share, once one is dialled.</summary>
    public SilenceWatch? Watch { get; init; }

    public string Address => Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

    /// <summary>Parses a URI. Messages never repeat it, since people put passwords there.</summary>
    public static Endpoint Parse(string text)
    {
        text = text.Trim();
        if (text.Contains('@', StringComparison.Ordinal))
            throw new InputException("The URI must not hold a user or password. Give them as NEO4J_USERNAME and NEO4J_PASSWORD.");
        if (
            !Uri.TryCreate(text.Contains("://", StringComparison.Ordinal) ? text : $"bolt://{text}", UriKind.Absolute, out var uri)
            || uri.Host.Length == 0
            || uri.Port == 0)
        {
            throw new InputException("The URI is malformed. It looks like neo4j://host:7687, or neo4j+s://host for Aura.");
        }

        string[] scheme = uri.Scheme.Split('+');
        if (scheme is not (["bolt" or "neo4j"] or ["bolt" or "neo4j", "s" or "ssc"]))
        {
            throw new InputException(
                $"The URI scheme {Wording.Quote(uri.Scheme)} is not Bolt. Use neo4j:// or bolt://, with +s or +ssc for TLS; the port is usually 7687."
            );
        }

        if (uri.AbsolutePath.Length > 1) throw new InputException("The URI must not have a path. Name the database with --database.");
        var encryption = scheme.Length == 1 ? Encryption.None : scheme[1] == "s" ? Encryption.Verified : Encryption.AnyCertificate;
        var endpoint = new Endpoint(uri.IdnHost, uri.Port < 0 ? DefaultPort : uri.Port, encryption, scheme[0] == "neo4j" ? [] : null);
        if (endpoint.Routing is not { } context) return endpoint;

        foreach (string[] pair in uri.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
        {
            context[Uri.UnescapeDataString(pair[0])] = Uri.UnescapeDataString(pair[^1]);
        }

        context["address"] = endpoint.Address;
        return endpoint;
    }

    /// <summary>Another member of the cluster, from a routing table's <c>host:port</c>.</summary>
    public Endpoint At(string address) => Uri.TryCreate($"bolt://{address}", UriKind.Absolute, out var uri)
        ? this with { Host = uri.IdnHost, Port = uri.Port < 0 ? DefaultPort : uri.Port }
        : throw Failures.Protocol("the routing table holds a malformed address");
}
