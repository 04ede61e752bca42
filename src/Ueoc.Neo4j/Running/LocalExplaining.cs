using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Reading;

namespace Ueoc.Neo4j.Running;

/// <summary>Finds the part of a large job that explains one node. It gives up at anything unusual, which a whole read then handles.</summary>
internal sealed class LocalExplaining(Session session, JobOptions job, JobState state)
{
    /// <summary>A tree in which the node's explanation is the job's, or null.</summary>
    public async Task<CoverTree?> TreeAroundAsync(string name, CancellationToken cancellation)
    {
        bool isLarge = state is { IsReady: true, Relationships: not null, Options: not null } && session.LargeJobs.Includes(state.Memberships);
        if (!isLarge || !ExcerptReader.Suits(job)) return null;
        var lastRun = (await session.Runs.LastAsync([state], cancellation)).FirstOrDefault();
        var captions = session.CaptionsOf(job.CaptionOrDefault);

        await using var transaction = await session.BeginReadAsync(cancellation);
        var reader = new ExcerptReader(transaction, job, state, cancellation);
        if (await NodeFinder.FindByKeyAsync(transaction, job, name, cancellation) is not { } origin) return null;
        if (lastRun is null || !await reader.ReadAroundAsync(origin)) return null;

        // Of several communities that are equally near, the smallest counts. So reading one whole can bring up another.
        while (await reader.ResultAsync(captions) is var (input, excerpt))
        {
            var tree = new AsStored(input, lastRun) { HasCaptions = state.StoresCaptionsOf(job), Excerpt = excerpt }.Tree();
            var explanation = Communities.Explain(tree, input.Subgraph.NodeById[origin]);
            var unread = explanation.Communities.Append(explanation.Nearest).OfType<Tie>().Where(tie => !reader.IsWhole(tie.Id)).ToList();
            long[] wanted = [.. unread.Where(tie => tie.Size <= session.LargeJobs.MostMembersRead).Select(tie => tie.Id)];

            // The reason for an outlier needs all of the nearest community.
            if (wanted.Length == 0) return explanation.WhyOutlier is not null && unread.Count > 0 ? null : tree;
            if (!await reader.ReadMembersAsync(wanted)) return null;
        }

        return null;
    }
}
