using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Finds what users have put on a job's communities and what has been retired with it, and deletes that on request.</summary>
internal sealed class UsersWorkStore(IDatabase database, Access access)
{
    private static readonly string[] Deletions = ["former-delete", "retired-unlink", "retired-delete"];

    /// <summary>The annotations of those communities of some scopes that have any, by id. It passes over all the job's memberships.</summary>
    public async Task<Dictionary<long, Annotations>> ReadAsync(IReadOnlyCollection<JobState> states, CancellationToken cancellation)
    {
        var written = states.ToDictionary(state => state.Scope, state => state.Written);
        string job = states.First().Scope.Job;
        var own = written.Values.Select(footprint => footprint.MembershipProperties).Aggregate((all, next) => [.. all.Intersect(next)]);
        var annotations = new Dictionary<long, Annotations>();
        var parameters = new Values { ["job"] = job, ["own"] = own };
        foreach (var row in await database.RowsAsync(access, Statements.Get("read-annotations"), parameters, cancellation))
        {
            var scope = new Scope(job, row["partition"]);
            if (written.TryGetValue(scope, out var footprint) && AnnotationsOf(row, scope, footprint) is { Any: true } found)
                annotations[row.Integer("id")] = found;
        }

        return annotations;
    }

    /// <summary>The highest id that a retired community has or leads to. No new community may have it, even after a clean.</summary>
    public async Task<long> LastRetiredIdAsync(string job, CancellationToken cancellation)
    {
        // A user may have had a property of that name, with any value.
        var retired = await ReadRetiredAsync(job, cancellation);
        return retired.List<long>("successors").Where(id => id < 1e15).Append(retired.Integer("lastId")).Max();
    }

    /// <summary>A job's retired communities and former memberships.</summary>
    public async Task<UsersWork> CountRetiredAsync(string job, CancellationToken cancellation)
    {
        long memberships = 0;
        foreach (string label in (string[])[Format.CommunityLabel, Format.RetiredLabel])
        {
            var rows = await database.RowsAsync(access, Statements.Of("count-former", label, type: null), new Values { ["job"] = job }, cancellation);
            memberships += rows[0].Integer("count");
        }

        return new UsersWork((await ReadRetiredAsync(job, cancellation)).Integer("communities"), memberships);
    }

    /// <summary>Deletes all that a job has retired, with what users wrote on it, so much in each transaction.</summary>
    public async Task DeleteRetiredAsync(string job, int batchSize, TimeSpan timeout, CancellationToken cancellation)
    {
        var parameters = new Values { ["job"] = job, ["limit"] = batchSize };
        foreach (string statement in Deletions.Select(name => Statements.Get(name)))
        {
            for (long deleted = batchSize; deleted == batchSize;)
                deleted = (await database.RowsAsync(Access.Write, statement, parameters, cancellation, timeout))[0].Integer("count");
        }
    }

    /// <summary>Whether the usual shared label is the user's, on a node or in a constraint.</summary>
    public async Task<bool> HasSharedLabelAsync(CancellationToken cancellation)
    {
        if ((await database.RowsAsync(access, Statements.Get("find-users-community"), null, cancellation)).Count > 0) return true;
        var constraints = await new Schema(database, access).ConstraintsAsync(cancellation) ?? [];
        return constraints.Exists(constraint => constraint.Labels.Contains(Format.SharedLabel));
    }

    private static Annotations AnnotationsOf(Values row, Scope scope, Footprint own)
    {
        var notes = row.List<List<object?>>("memberships")
            .Select(membership => (Id: (long)membership[0]!, Names: NamesIn(membership[1]).Except(own.MembershipProperties).ToArray()))
            .Where(membership => membership.Names.Length > 0);
        bool hasLabels = row.List<string>("labels").Except([Format.CommunityLabel, .. own.SharedLabels]).Any();
        return new Annotations(
            scope,
            [.. row.List<string>("properties").Except(own.CommunityProperties)],
            hasLabels || row.Integer("relationships") > 0,
            notes.ToDictionary());

        static IEnumerable<string> NamesIn(object? list) => (list as List<object?> ?? []).OfType<string>();
    }

    private async Task<Values> ReadRetiredAsync(string job, CancellationToken cancellation) =>
        (await database.RowsAsync(access, Statements.Get("read-retired"), new Values { ["job"] = job }, cancellation))[0];
}
