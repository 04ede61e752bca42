namespace Ueoc.Neo4j.Bolt;

/// <summary>Bolt's message tags. Bolt 1 calls HELLO "INIT" and PULL "PULL_ALL".</summary>
internal static class Message
{
    public const byte Hello = 0x01,
        Goodbye = 0x02,
        Reset = 0x0F,
        Run = 0x10,
        Begin = 0x11,
        Commit = 0x12,
        Rollback = 0x13,
        Pull = 0x3F,
        Route = 0x66,
        Logon = 0x6A;
    public const byte Success = 0x70, Record = 0x71, Ignored = 0x7E, Failure = 0x7F;
}
