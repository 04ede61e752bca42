using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Running;

/// <summary>What the parts of one command share.</summary>
internal sealed record Session(IDatabase Database, TimeProvider Time, ILogger Logger)
{
    public Retries RetriesFor(string name) => new(Database, name, Time, Logger);
}

/// <summary>Lets a caller follow a run. <c>OnCover</c> gets each finished cover with its ids and partition.</summary>
internal sealed record RunObserver(IProgress<DetectionProgress>? Progress = null, Action<Cover, long[], string?>? OnCover = null);
