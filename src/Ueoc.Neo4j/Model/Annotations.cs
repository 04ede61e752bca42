namespace Ueoc.Neo4j.Model;

/// <summary>
/// What users had put on one community when it was read. It serves dry runs and refusals. A real write looks again, under its locks.
/// </summary>
/// <param name="Scope">The community's scope.</param>
/// <param name="Properties">The names of their properties on it.</param>
/// <param name="HasLabelsOrRelationships">Whether it has any of theirs.</param>
/// <param name="Notes">The names of their properties on each membership or former membership that has any, by its id.</param>
internal sealed record Annotations(Scope Scope, string[] Properties, bool HasLabelsOrRelationships, Dictionary<long, string[]> Notes)
{
    public bool Any => Properties.Length > 0 || HasLabelsOrRelationships || Notes.Count > 0;
}
