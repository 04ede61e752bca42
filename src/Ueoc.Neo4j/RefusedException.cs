using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>Ueoc has refused to go on, since the run looks like a mistake or a later release wrote the job. The message says what to do.</summary>
public sealed class RefusedException : Exception, INamesFlags
{
    private readonly string _withFlags;

    internal RefusedException(string message)
        : base(OptionNames.In(message)) => _withFlags = message;

    string INamesFlags.WithFlags => _withFlags;
}
