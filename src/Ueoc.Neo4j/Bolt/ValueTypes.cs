using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>The tags of Bolt's structures, and the names by which users know the types of values.</summary>
internal static class ValueTypes
{
    public const byte Node = (byte)'N', Relationship = (byte)'R', Path = (byte)'P';

    public static string NameOf(object value) => value switch
    {
        Structure structure => (char)structure.Tag switch
        {
            'N' => "node",
            'R' or 'r' => "relationship",
            'P' => "path",
            'E' => "duration",
            'D' => "date",
            'T' or 't' => "time",
            'I' or 'i' or 'F' or 'f' or 'd' => "datetime",
            'X' or 'Y' => "point",
            _ => "structure",
        },
        bool => "boolean",
        long => "integer",
        double => "float",
        string => "string",
        byte[] => "byte array",

        // A type that is newer than the protocol, such as a UUID or a vector, comes as a placeholder.
        Values map when map.Text("reason") == "UNKNOWN_TYPE" && map.Text("originalType") is { } type => Wording.Printable(type),
        Values => "map",
        _ => "list",
    };
}
