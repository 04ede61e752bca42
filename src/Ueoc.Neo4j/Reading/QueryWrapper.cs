using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>A user's query inside a subquery, so that only ids come back.</summary>
internal sealed record QueryWrapper(string Statement, QueryColumns Columns)
{
    /// <summary>Cypher cannot search values to any depth, so a query that returns these is read as it is.</summary>
    public const string Nested = "It returns maps or lists of lists.";

    /// <summary>
    /// The forms to try, in order. Only <c>CALL () {</c> can hold Cypher 25's NEXT, WHEN and braced unions, and servers
    /// before 5.23 know only <c>CALL {</c>.
    /// </summary>
    public static IEnumerable<QueryWrapper> FormsOf(JobOptions job, QueryText text, QueryColumns columns) =>
        ((bool[])[true, false]).Select(scoped => new QueryWrapper(
            text.WithPrefix(Statements.Wrap(job, text.Body, columns.OfGraph, columns.HaveWeight, columns.HaveTypes, scoped)),
            columns));

    /// <summary>Whether the plain query may fare better. It either works, or fails in the user's own terms.</summary>
    public static bool MayBeAtFault(DatabaseException failure, FullPool pool) => failure switch
    {
        { Message: Nested } => true,
        { Remedy: Remedy.WaitForMemory } => pool.HasLasted(),
        { Remedy: Remedy.GiveUp or Remedy.Shrink, Code: { } code } =>
            code.Contains(".Statement.", StringComparison.Ordinal) || code.Contains("Memory", StringComparison.Ordinal),
        _ => false,
    };
}
