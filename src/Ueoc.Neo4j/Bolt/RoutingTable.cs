using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>A cluster's members by role, for one database.</summary>
internal sealed record RoutingTable(Endpoint[] Routers, Endpoint[] Readers, Endpoint[] Writers, string? Database, DateTimeOffset Expires)
{
    public static RoutingTable Parse(Values table, Endpoint seed, DateTimeOffset now)
    {
        return new RoutingTable(
            Role("ROUTE"),
            Role("READ"),
            Role("WRITE"),
            table.Text("db"),
            now.AddSeconds(Math.Clamp(table.Integer("ttl"), 0, 86_400)));

        Endpoint[] Role(string role) =>
            [
                .. table
                    .List<Values>("servers")
                    .Where(servers => servers.Text("role") == role)
                    .SelectMany(servers => servers.List<string>("addresses"))
                    .Select(seed.At),
            ];
    }

    /// <summary>The servers to try, in order.</summary>
    public Endpoint[] For(Access access, string? lastReader) =>
        access == Access.Read ? [.. Readers.Shuffle().Concat(Writers).OrderBy(server => server.Address != lastReader)] : Writers;
}
