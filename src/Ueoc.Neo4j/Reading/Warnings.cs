using Microsoft.Extensions.Logging;

namespace Ueoc.Neo4j.Reading;

/// <summary>Logs what a reader notices once, however often the selection is read.</summary>
internal sealed class Warnings(string job, ILogger logger)
{
    private readonly HashSet<string> _given = [];

    public void MissingWeights(string scope, long count)
    {
        if (_given.Add($"weights {scope}")) Log.MissingWeights(logger, scope, count);
    }

    public void UnpartitionedNodes(string property)
    {
        if (_given.Add("unpartitioned")) Log.UnpartitionedNodes(logger, job, property);
    }

    public void Notice(string notice)
    {
        if (_given.Add(notice)) Log.Notice(logger, job, notice);
    }

    public void MayFeed(string advice)
    {
        if (_given.Add(advice)) Log.MayFeed(logger, job, advice);
    }

    public void NotWrapped(string reason) => Log.NotWrapped(logger, job, reason);
}
