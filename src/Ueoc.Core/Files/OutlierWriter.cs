namespace Ueoc.Core.Files;

/// <summary>Writes the nodes that are in no community. They are the same at every level.</summary>
internal sealed class OutlierWriter(TextWriter output, bool asJson, Extras extras) : ITreeWriter
{
    private readonly TableWriter _table = new(output, asJson, ["node", .. extras.OfNodes]);

    public void Write(CoverTree tree, string? partition = null)
    {
        var cover = tree.Main.Cover;
        var outliers = Enumerable.Range(0, cover.Graph.NodeCount).Where(node => cover.PrimaryOf(node) < 0).Select(cover.Graph.FullNameOf);
        _table.Write(outliers.Select(node => (object?[])[node.Name, partition, node.Label]));
    }
}
