namespace Ueoc.Core.Files;

/// <summary>Writes who joined and left what.</summary>
internal sealed class ChangeWriter(TextWriter output, bool asJson, Extras extras) : ITreeWriter
{
    private readonly TableWriter _table = new(output, asJson, ["node", "community", "change", .. extras.OfNodes, extras.Level ? "level" : null]);

    public void Write(CoverTree tree, string? partition = null) => _table.Write(tree.Changes.Select(change =>
        (object?[])[change.Node, change.Community, change.Joined ? "joined" : "left", partition, change.Label, change.Level]));
}
