using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>A step, by its place in its update's plan.</summary>
internal readonly record struct OwnedStep(Progress Progress, int Place)
{
    public Update Update => Progress.Update;

    public Step Step => Update.Plan.Steps[Place];

    /// <summary>Labels of which every node that the steps name has one, or none if there is no such list.</summary>
    public static string[] LabelsOf(OwnedStep[] steps)
    {
        string[][] lists = [.. steps.Select(owned => owned.Update.Subgraph.Labels).Distinct()];
        return lists.Any(labels => labels.Length == 0) ? [] : [.. lists.SelectMany(labels => labels).Distinct()];
    }

    public void Skip() => Progress.Skip(Place);

    public void NoteRetired() => Progress.NoteRetired(Place);
}
