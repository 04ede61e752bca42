using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>Another worker holds the job's lease, or has taken it over.</summary>
public sealed class JobHeldException : Exception, INamesFlags
{
    private readonly string _withFlags;

    internal JobHeldException(string message)
        : base(OptionNames.In(message)) => _withFlags = message;

    string INamesFlags.WithFlags => _withFlags;
}
