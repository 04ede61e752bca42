namespace Ueoc.Core.Files;

internal enum CoverFormat
{
    Csv,
    Jsonl,
    Lines,
}

/// <summary>Writes memberships as one table, or as one community a line.</summary>
internal sealed class CoverWriter(TextWriter output, CoverFormat format, Extras extras = default) : ITreeWriter
{
    private TableWriter? _table;

    public void Write(CoverTree tree, string? partition = null)
    {
        var graph = tree.Graph;
        if (format == CoverFormat.Lines)
        {
            foreach (var placed in tree.All)
                output.Write(string.Join(' ', placed.Community.Nodes.Select(node => Word($"{graph.FullNameOf(node)}"))) + "\n");
            return;
        }

        string?[] columns = ["node", "community", "strength", "primary", "conductance", .. extras.OfNodes];
        _table ??= new TableWriter(output, format == CoverFormat.Jsonl, extras.Level ? [.. columns, "level", "parent"] : columns);
        _table.Write(tree.All.SelectMany(Rows));

        // One row is filled again for each member, since there may be millions.
        IEnumerable<object?[]> Rows(Placed placed)
        {
            var community = placed.Community;
            object?[] row = [null, placed.Id, null, null, community.Conductance, partition, null, placed.Level.Number, placed.ParentId];
            foreach (var (node, strength) in community.Nodes.Zip(community.StrengthOf))
            {
                ((row[0], row[6]), row[2], row[3]) = (graph.FullNameOf(node), strength, placed.Level.Cover.PrimaryOf(node) == placed.Index);
                yield return row;
            }
        }
    }

    private static string Word(string name) =>
        name is "" or ['"', ..] || name.Any(char.IsWhiteSpace)
            ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal).ReplaceLineEndings(" ")}\""
            : name;
}
