namespace Ueoc.Neo4j.Running;

/// <summary>The sizes from which a job is no longer read whole to explain one node.</summary>
/// <param name="LeastMemberships">A job with this many memberships is large. Reading them takes seconds.</param>
/// <param name="MostMembersRead">Explaining a node of such a job reads all members of a community up to this size.</param>
internal sealed record LargeJobs(long LeastMemberships = 250_000, long MostMembersRead = 3_000)
{
    public bool Includes(long memberships) => memberships >= LeastMemberships;
}
