using Ueoc.Core;

namespace Ueoc.Neo4j.Planning;

/// <summary>The guard against a failed import upstream.</summary>
internal static class MassRemoval
{
    public static DatabaseException? Objection(string name, long removed, long stored) => removed * 2 <= stored ? null : new(
        $"This run would remove {removed} of the {stored} memberships of the job {Wording.Quote(name)}, so it stopped and changed nothing. "
        + "Check that the import upstream is complete, or give --force.");
}
