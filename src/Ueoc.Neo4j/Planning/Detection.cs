using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

internal static class Detection
{
    /// <summary>The new cover of each scope. Several scopes are worked on side by side, and report no progress.</summary>
    public static CoverTree[] Run(List<ScopeInput> inputs, JobOptions job, PhaseTimes times, Work work)
    {
        var covers = new CoverTree[inputs.Count];
        var forEach = inputs.Count == 1 ? work : work.Alone;
        work.ForChunks(inputs.Count, 1, (_, index, _) => covers[index] = Detect(inputs[index], forEach.Timed(times)));
        return covers;

        CoverTree Detect(ScopeInput input, Work own) => Incremental.Applies(input.State, job)
            ? Incremental.Detect(input, job.Detection, own)
            : Engine.Detect(input.Subgraph.Graph, previous: null, job.Detection, own);
    }
}
