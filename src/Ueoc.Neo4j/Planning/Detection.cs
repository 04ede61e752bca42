using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

internal static class Detection
{
    /// <summary>The new cover of each scope. Several scopes are worked on side by side, and report no progress.</summary>
    public static Cover[] Run(List<ScopeInput> inputs, JobOptions job, IProgress<DetectionProgress>? progress, CancellationToken cancellation)
    {
        var work = new Work(job.Detection.Threads, progress, cancellation);
        var covers = new Cover[inputs.Count];
        work.ForChunks(inputs.Count, 1, (_, index, _) => covers[index] = Detect(inputs[index], inputs.Count == 1 ? work : work.Alone));
        return covers;

        Cover Detect(ScopeInput input, Work own) => Incremental.Applies(input.State, job)
            ? Incremental.Detect(input, job.Detection, own)
            : Communities.Detect(input.Subgraph.Graph, job.Detection, own);
    }
}
