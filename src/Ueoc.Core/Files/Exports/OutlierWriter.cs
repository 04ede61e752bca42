namespace Ueoc.Core.Files.Exports;

/// <summary>Writes the nodes that are in no community. They are the same at every level.</summary>
internal sealed class OutlierWriter(TableOpener open, Extras extras)
    : TableExport(open, ["node", .. extras.OfNodes, extras.Caption ? "caption" : null]), ITreeWriter
{
    public void Write(CoverTree tree, string? partition = null)
    {
        var graph = tree.Graph;
        Table.Write(tree.Main.Cover.Outliers.Select(node => (object?[])[graph.NameOf(node), partition, graph.LabelOf(node), graph.CaptionOf(node)]));
    }
}
