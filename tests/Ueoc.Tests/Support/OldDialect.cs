using System.Text.RegularExpressions;
using Ueoc.Neo4j.Store;

namespace Ueoc.Tests.Support;

/// <summary>Respells for Neo4j 3 the few statements that only current servers accept, so that a real server still gives the answers.</summary>
internal static partial class OldDialect
{
    public static string Of(string cypher)
    {
        string unnamed = ConstraintName().Replace(cypher, "/*name*/");
        string? twin = Statements.Names.FirstOrDefault(name => Statements.Get(name) == unnamed && Statements.Names.Contains($"{name}.neo4j3"));
        return twin is not null ? Statements.Get($"{twin}.neo4j3") : Subquery().Replace(cypher, "$1 WITH $2");
    }

    [GeneratedRegex(@"(?<=^CREATE CONSTRAINT)( \w+)?(?= IF NOT EXISTS)")]
    private static partial Regex ConstraintName();

    // A subquery that comes first and has one RETURN gives the same rows as a WITH.
    [GeneratedRegex(@"CALL (?:\(\) )?\{\n(.*)\bRETURN\b(.*?)\n\}", RegexOptions.Singleline)]
    private static partial Regex Subquery();
}
